// The six lessons, and the visitor's place in them. The link's `lesson` key holds that place, as `alpha.2`.

import { type ReadonlySignal, computed, effect, signal } from "@preact/signals";
import type { App } from "../../app.ts";
import { decodeLink } from "../../core.ts";
import { notify } from "../../ui/notices.tsx";
import { FIRST_STATE, type State } from "../../state/state.ts";
import { featureKey, withFeatureKeys } from "../../state/feature-keys.ts";
import { alpha } from "./alpha.ts";
import { condition } from "./condition.ts";
import { exclusion } from "./exclusion.ts";
import { halting } from "./halting.ts";
import type { Lesson, LessonStep } from "./lesson.ts";
import { rounding } from "./rounding.ts";
import { sphere } from "./sphere.ts";

export const LESSONS: Lesson[] = [sphere, exclusion, alpha, halting, condition, rounding];

export interface Place {
  key: string;
  lesson: Lesson;
  step: LessonStep;
  /** From 0. */
  index: number;
}

export const PLACES: Place[] = LESSONS.flatMap((lesson) =>
  lesson.steps.map((step, index) => ({ key: `${lesson.id}.${index + 1}`, lesson, step, index })),
);

export const stateOf = ({ view }: LessonStep): State => ({
  ...FIRST_STATE,
  step: "end",
  playing: false,
  // A step's words are about the view that it names.
  follow: false,
  ...view,
});

function linkHasText(): boolean {
  try {
    return decodeLink(location.hash).text !== null;
  } catch {
    return false;
  }
}

export class Course {
  readonly place: ReadonlySignal<Place | null>;
  /** The choice made at a question. */
  readonly chosen = signal<number | null>(null);
  readonly #app: App;

  constructor(app: App) {
    const key = featureKey(app.store, "lesson");
    this.#app = app;
    this.place = computed(
      () => PLACES.find((each) => [key.value, `${key.value}.1`].includes(each.key)) ?? null,
    );
    effect(() => {
      document.documentElement.classList.toggle("in-lesson", this.place.value !== null);
      this.chosen.value = null;
    });
    // A link with no system of its own takes the step's view, unless one was typed while the lessons loaded.
    const arrive = (): void => {
      const place = this.place.value;
      if (place === null && key.value !== undefined)
        notify("This link names a lesson that this version does not have.");
      const isTyped = app.store.state.text.value !== FIRST_STATE.text;
      if (place !== null && !linkHasText() && !isTyped) app.store.set(this.#stateAt(place));
    };
    arrive();
    window.addEventListener("hashchange", arrive);
  }

  #stateAt({ key, step }: Place): State {
    return { ...stateOf(step), ...withFeatureKeys(this.#app.store, { lesson: key }) };
  }

  open(place: Place): void {
    const { store, address, viewController, player } = this.#app;
    const [state, from] = [this.#stateAt(place), store.state.step.value];
    const isSameRun = (["text", "method", "bits"] as const).every(
      (key) => state[key] === store.state[key].value,
    );
    player.isUntouched = false;
    if (!isSameRun) return address.go(state);
    viewController.fly(() => address.go(state));
    // The phases of one level are worth seeing in motion.
    if (typeof from === "object" && typeof state.step === "object" && from.level === state.step.level) {
      player.jumpTo(from);
      player.glideTo(state.step);
    }
  }

  close(): void {
    this.#app.address.go(withFeatureKeys(this.#app.store, { lesson: null }));
  }

  /** To the next or the previous step, from one lesson into another. After the last, it closes. */
  move(by: 1 | -1): void {
    const next = PLACES[PLACES.findIndex((each) => each === this.place.value) + by];
    if (next !== undefined) this.open(next);
    else if (by > 0) this.close();
  }

  /** A clicker's move, which shows a question's answer before it leaves it. */
  advance(by: 1 | -1): void {
    const step = this.place.value?.step;
    const right = step?.kind === "ask" ? step.choices.findIndex(({ isRight }) => isRight) : null;
    if (by > 0 && right !== null && this.chosen.value !== right) this.chosen.value = right;
    else this.move(by);
  }
}
