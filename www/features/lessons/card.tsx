// The step of a lesson that is open.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { App } from "../../app.ts";
import { useApp } from "../../context.ts";
import type { State } from "../../state/state.ts";
import { IconButton } from "../../ui/controls.tsx";
import { reveal } from "../../ui/hooks.ts";
import { Icon } from "../../ui/icons.tsx";
import { unslid } from "../sliders/parameters.ts";
import { type Course, LESSONS, PLACES, type Place, stateOf } from "./course.ts";
import { factsOf } from "./facts.ts";
import type { LessonStep, Question } from "./lesson.ts";

/** Whether the step's words are about what is on show. A trial leaves more to the visitor. */
function isOnScript({ store: { state } }: App, step: LessonStep): boolean {
  const wanted = stateOf(step);
  const isKept = (key: keyof State): boolean =>
    JSON.stringify(state[key].value) === JSON.stringify(wanted[key]);
  if (!isKept("fit") || !isKept("method") || !isKept("normalize") || !isKept("within")) return false;
  if (step.kind === "try") return unslid(state.text.value) === unslid(wanted.text);
  return (
    isKept("text") && isKept("bits") && (step.kind === "ask" || wanted.probe === null || isKept("probe"))
  );
}

function Quiz({ course: { chosen }, step }: { course: Course; step: Question }): JSX.Element {
  return (
    <>
      <p>
        <strong>Question.</strong> {step.question()}
      </p>
      <div class="choices">
        {step.choices.map(({ words, isRight }, place) => (
          <button
            key={words}
            class="choice"
            aria-pressed={chosen.value === place}
            data-right={isRight}
            onClick={() => (chosen.value = place)}
          >
            {words}
          </button>
        ))}
      </div>
    </>
  );
}

const feedback = (isDone: boolean, words: ComponentChildren): JSX.Element => (
  <p class="feedback" data-done={String(isDone)}>
    {isDone && <Icon name="tick" />}
    <span>{words}</span>
  </p>
);

/** The words that come from the run; `undefined` while it is not ready. */
function findings(app: App, course: Course, place: Place): JSX.Element | null | undefined {
  const { step } = place;
  const restore = (why: string): JSX.Element => (
    <p class="astray">
      {why}{" "}
      <button class="link" onClick={() => course.open(place)}>
        Restore this step
      </button>
    </p>
  );
  if (!isOnScript(app, step)) return restore("You have changed what this step is about.");
  if (step.kind === "ask") {
    const choice = step.choices[course.chosen.value ?? -1];
    return choice ? feedback(choice.isRight ?? false, [choice.isRight ? "Yes. " : "No. ", choice.why]) : null;
  }
  try {
    const facts = factsOf(app);
    if (facts === null) return undefined;
    if (step.kind === "tell") return <p>{step.words(facts)}</p>;
    const { isDone, words } = step.result(facts);
    return feedback(isDone, words);
  } catch {
    return restore("This view lacks the figures that the step needs.");
  }
}

function Navigation({ course, place }: { course: Course; place: Place }): JSX.Element {
  const follow = (event: MouseEvent, to: Place): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    course.open(to);
  };
  const next =
    place === PLACES.at(-1) ? "Finish" : place.step === place.lesson.steps.at(-1) ? "Next lesson" : "Next";
  return (
    <nav aria-label="Steps of the lesson">
      <IconButton
        id="lesson-back"
        name="Previous step of the lesson"
        icon="back"
        onClick={() => course.move(-1)}
      />
      <ol>
        {PLACES.filter(({ lesson }) => lesson === place.lesson).map((each) => (
          <li key={each.key}>
            <a
              href={`#v=1&lesson=${each.key}`}
              aria-label={`Step ${each.index + 1}`}
              aria-current={each === place ? "step" : undefined}
              onClick={(event) => follow(event, each)}
            />
          </li>
        ))}
      </ol>
      <button id="lesson-next" class="primary" onClick={() => course.move(1)}>
        {next}
      </button>
    </nav>
  );
}

/** Scrolls what a step speaks of into sight. On a phone that is the picture, unless the step is to be tried. */
function look({ step }: Place): void {
  const isStacked = matchMedia("(width < 1100px)").matches;
  const selector = isStacked && step.kind !== "try" ? undefined : step.look;
  document.getElementById("system")?.scrollTo({ top: 0 });
  document.getElementById("panels")?.scrollTo({ top: 0 });
  reveal(document.querySelector(selector ?? ".picture"));
}

function Card({ course, place }: { course: Course; place: Place }): JSX.Element {
  const { lesson, step } = place;
  const found = findings(useApp(), course, place);
  // While a slider moves, the last words stay until the next are ready.
  const last = useRef<{ place: Place; found: JSX.Element | null }>(null);
  if (found !== undefined) last.current = { place, found };
  const shown = last.current?.place === place ? last.current : null;
  useLayoutEffect(() => void (shown && requestAnimationFrame(() => look(place))), [shown?.place]);
  return (
    <section
      id="lesson"
      aria-label="Lesson"
      tabIndex={-1}
      data-step={place.key}
      data-kind={step.kind}
      data-ready={found !== undefined || undefined}
    >
      <h2>
        <span>
          <span class="heading">Lesson {LESSONS.indexOf(lesson) + 1}</span>
          {lesson.title}
        </span>
        <IconButton name="Leave the lesson" icon="close" onClick={() => course.close()} />
      </h2>
      <div class="words" aria-live="polite" tabIndex={0}>
        {step.kind === "try" && (
          <p>
            <strong>Try it.</strong> {step.task()}
          </p>
        )}
        {step.kind === "ask" && <Quiz course={course} step={step} />}
        {shown === null ? <p class="hint">Computing…</p> : shown.found}
      </div>
      <Navigation course={course} place={place} />
    </section>
  );
}

export function LessonCard({ course }: { course: Course }): JSX.Element | null {
  const place = course.place.value;
  return place && <Card course={course} place={place} />;
}
