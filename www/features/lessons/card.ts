// The step of a lesson that is open.

import { computed, effect } from "@preact/signals-core";
import type { App } from "../../app.ts";
import type { State } from "../../state/state.ts";
import { type Child, assign, bound, button, html, live, nodes } from "../../ui/dom.ts";
import { icon } from "../../ui/icons.ts";
import { iconButton } from "../../ui/controls.ts";
import { type Course, LESSONS, PLACES, type Place, stateOf } from "./course.ts";
import { factsOf } from "./facts.ts";
import type { Facts, LessonStep, Question } from "./lesson.ts";

/** A slider changes only the value in a `let` line. */
const unslid = (text: string): string => text.replace(/^(let \w+ =) \S+/, "$1");

/** Whether the step's words are about what is on show. A trial leaves more to the visitor. */
function isOnScript({ store: { state } }: App, step: LessonStep): boolean {
  const wanted = stateOf(step);
  const isKept = (key: keyof State): boolean =>
    JSON.stringify(state[key].value) === JSON.stringify(wanted[key]);
  if (!isKept("method") || !isKept("normalize") || !isKept("within")) return false;
  if (step.kind === "try") return unslid(state.text.value) === unslid(wanted.text);
  return (
    isKept("text") && isKept("bits") && (step.kind === "ask" || wanted.probe === null || isKept("probe"))
  );
}

function quiz({ chosen }: Course, { question, choices }: Question): Child {
  const options = choices.map(({ words, isRight }, place) =>
    button(
      { class: "choice", "aria-pressed": false, "data-right": isRight },
      () => (chosen.value = place),
      words,
    ),
  );
  return [
    html("p", {}, html("strong", {}, "Question. "), question()),
    html("div", { class: "choices" }, options),
  ];
}

const feedback = (isDone: boolean, words: Child): Child =>
  html(
    "p",
    { class: "feedback", "data-done": String(isDone) },
    isDone && icon("tick"),
    html("span", {}, words),
  );

/** The words that come from the run; `undefined` while it is not ready. */
function findings(app: App, course: Course, place: Place): Child | undefined {
  const { step } = place;
  const restore = (why: string): Child =>
    html(
      "p",
      { class: "astray" },
      why,
      " ",
      button({ class: "link" }, () => course.open(place), "Restore this step"),
    );
  if (!isOnScript(app, step)) return restore("You have changed what this step is about.");
  if (step.kind === "ask") {
    const choice = step.choices[course.chosen.value ?? -1];
    return choice ? feedback(choice.isRight ?? false, [choice.isRight ? "Yes. " : "No. ", choice.why]) : null;
  }
  const worded = (facts: Facts): Child => {
    if (step.kind === "tell") return html("p", {}, step.words(facts));
    const { isDone, words } = step.result(facts);
    return feedback(isDone, words);
  };
  try {
    const facts = factsOf(app);
    return facts === null ? undefined : worded(facts);
  } catch {
    return restore("This view lacks the figures that the step needs.");
  }
}

function navigation(course: Course): HTMLElement {
  const dots = live(html("ol"), () => {
    const current = course.place.value;
    return PLACES.filter(({ lesson }) => lesson === current?.lesson).map((place) => {
      const name = `Step ${place.index + 1}`;
      const link = html("a", { href: `#v=1&lesson=${place.key}`, "aria-label": name, title: name });
      link.addEventListener("click", (event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        course.open(place);
        dots.querySelector<HTMLElement>("[aria-current]")?.focus();
      });
      return html("li", {}, assign(link, { "aria-current": place === current ? "step" : null }));
    });
  });
  const back = iconButton("Previous step of the lesson", "back", () => course.move(-1), {
    id: "lesson-back",
  });
  const next = live(
    button({ id: "lesson-next", class: "primary" }, () => course.move(1)),
    () => {
      const place = course.place.value;
      if (place === PLACES.at(-1)) return "Finish";
      return place?.step === place?.lesson.steps.at(-1) ? "Next lesson" : "Next";
    },
  );
  return html("nav", { "aria-label": "Steps of the lesson" }, back, dots, next);
}

/** Scrolls what a step speaks of into sight. On a phone that is the picture, unless the step is to be tried. */
function look({ step }: Place): void {
  const isStacked = matchMedia("(width < 1100px)").matches;
  const selector = isStacked && step.kind !== "try" ? undefined : step.look;
  document.getElementById("system")?.scrollTo({ top: 0 });
  document.getElementById("panels")?.scrollTo({ top: 0 });
  // In an iframe this would scroll the page around it too.
  if (window.top !== window) return;
  document.querySelector(selector ?? ".picture")?.scrollIntoView({ block: "nearest" });
}

export function lessonCard(app: App, course: Course): HTMLElement {
  const { place } = course;
  const title = live(html("span"), () => {
    const lesson = place.value?.lesson;
    return (
      lesson && [html("span", { class: "heading" }, `Lesson ${LESSONS.indexOf(lesson) + 1}`), lesson.title]
    );
  });
  const prompt = live(html("div"), () => {
    const step = place.value?.step;
    if (step?.kind === "try") return html("p", {}, html("strong", {}, "Try it. "), step.task());
    return step?.kind === "ask" && quiz(course, step);
  });
  effect(() => {
    const chosen = course.chosen.value;
    prompt
      .querySelectorAll(".choice")
      .forEach((choice, index) => assign(choice, { "aria-pressed": index === chosen }));
  });

  const [found, words] = [html("div"), computed(() => place.value && findings(app, course, place.value))];
  const card = html("section", { id: "lesson", "aria-label": "Lesson", tabindex: -1 });
  let worded: Place | null = null;
  effect(() => {
    const isReady = words.value !== undefined;
    // While a slider moves, the last words stay until the next are ready.
    if (isReady || worded !== place.value)
      found.replaceChildren(...nodes(isReady ? words.value : html("p", { class: "hint" }, "Computing…")));
    assign(card, { hidden: place.value === null, "data-step": place.value?.key, "data-ready": isReady });
    const arrived = isReady && worded !== place.value && place.value;
    if (arrived) requestAnimationFrame(() => look(arrived));
    if (isReady) worded = place.value;
  });
  card.append(
    html(
      "h2",
      {},
      title,
      iconButton("Leave the lesson", "close", () => course.close()),
    ),
    html("div", { class: "words", "aria-live": "polite", tabindex: 0 }, prompt, found),
    navigation(course),
  );
  return bound(card, () => ({ "data-kind": place.value?.step.kind }));
}
