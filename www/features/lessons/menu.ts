// The list of lessons.

import { button, html } from "../../ui/dom.ts";
import { openDialog } from "../../ui/controls.ts";
import { type Course, PLACES } from "./course.ts";

export function openLessons(course: Course): void {
  const cards = PLACES.filter(({ index }) => index === 0).map((place, order) => {
    const { id, title, summary } = place.lesson;
    const open = (): void => {
      dialog.close();
      course.open(place);
      document.getElementById("lesson")?.focus({ preventScroll: true });
    };
    const words = html("span", {}, html("strong", {}, title), html("span", { class: "hint" }, summary));
    return button({ class: "card", "data-lesson": id }, open, html("b", {}, String(order + 1)), words);
  });
  const source =
    "Each takes a few minutes, and has a thing to try and a question. Numbered results are those of Cucker, Krick, " +
    "Malajovich and Wschebor, “A Numerical Algorithm for Zero Counting I” (arXiv:0710.4508).";
  const dialog = openDialog(
    "lessons",
    "Lessons",
    html("div", {}, cards),
    html("p", { class: "hint" }, source),
  );
}
