// What a lesson is made of. Its words are functions of the run, so that no figure in them is written by hand.

import { type ComponentChildren, h, isValidElement } from "preact";
import type { Condition, Inspection, Layer, Report } from "../../core.ts";
import type { LevelSnapshot } from "../../workers/session.ts";
import type { State } from "../../state/state.ts";
import { grouped, rounded } from "../../ui/words.ts";

/** What the workers found for the view in hand. Those that are functions throw if they did not find it. */
export interface Facts {
  /** The adaptive method's. */
  proved: Report;
  /** The run being played. */
  run: Report;
  bits: number;
  /** The largest degree. */
  degree: number;
  /** The level on show, and whether its halting tests are. */
  shown(): LevelSnapshot & { isJudged: boolean };
  level(level: number): LevelSnapshot;
  last(): LevelSnapshot;
  probe(): Inspection;
  kappa(): Condition;
  parameter(): number;
}

interface StepBase {
  /** It opens paused at its end, unless this says otherwise. */
  view: Partial<State> & { text: string };
  /** A selector for the panel to bring into sight. */
  look?: string;
}

export interface Telling extends StepBase {
  kind: "tell";
  words(facts: Facts): ComponentChildren;
}

export interface Trial extends StepBase {
  kind: "try";
  task(): ComponentChildren;
  result(facts: Facts): { isDone: boolean; words: ComponentChildren };
}

export interface Question extends StepBase {
  kind: "ask";
  question(): ComponentChildren;
  choices: { words: string; isRight?: true; why: string }[];
}

export type LessonStep = Telling | Trial | Question;

export interface Lesson {
  /** In links, which name a step by this and its number: neither may change. */
  id: string;
  title: string;
  summary: string;
  steps: LessonStep[];
}

/** Running text. An interpolated number is a figure from the run, and is marked as one. */
export function say(parts: TemplateStringsArray, ...values: ComponentChildren[]): ComponentChildren {
  return parts.map((part, place) => {
    const value = values[place];
    if (typeof value !== "number" && typeof value !== "bigint") return [part, value];
    const isCount = typeof value === "bigint" || Number.isInteger(value);
    // A formula that ends in a sign has its own space.
    return [
      part === " " && isValidElement(values[place - 1]) ? "" : part,
      h("b", { class: "found" }, isCount ? grouped(value).replace("-", "−") : rounded(value)),
    ];
  });
}

/** The layers to hide for a picture of the curves and zeros alone. */
export const MACHINERY: Layer[] = ["grid", "open", "exclusion", "failing", "balls"];

export const term = (word: string): ComponentChildren => h("em", {}, word);

export function known<Value>(value: Value | null | undefined): Value {
  if (value === null || value === undefined) throw new Error("the run did not get this far");
  return value;
}
