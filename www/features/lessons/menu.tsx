// The list of lessons.

import { closeDialogs, openDialog } from "../../ui/dialog.tsx";
import { openAbout } from "../menu/about.tsx";
import { type Course, PLACES, type Place } from "./course.ts";

export function openLessons(course: Course): void {
  const open = (place: Place): void => {
    closeDialogs();
    course.open(place);
    requestAnimationFrame(() => document.getElementById("lesson")?.focus({ preventScroll: true }));
  };
  openDialog(
    "lessons",
    "Learn",
    <>
      <div>
        {PLACES.filter(({ index }) => index === 0).map((place, order) => (
          <button key={place.key} class="card" data-lesson={place.lesson.id} onClick={() => open(place)}>
            <b>{order + 1}</b>
            <span>
              <strong>{place.lesson.title}</strong>
              <span class="hint">{place.lesson.summary}</span>
            </span>
          </button>
        ))}
      </div>
      <p class="hint">
        Each lesson takes a few minutes, and has a thing to try and a question. Numbered results are those of
        Cucker, Krick, Malajovich and Wschebor (arXiv:0710.4508).{" "}
        <button class="link" onClick={openAbout}>
          About zerosphere
        </button>
      </p>
    </>,
  );
}
