// The marks that only a system with conditions, fractions, roots or another number of equations has.

import type { JSX } from "preact";
import { useApp } from "../context.ts";
import type { QuestionMark } from "../core.ts";
import { counted } from "../ui/words.ts";

/** Its swatch's outline, its name in the legend, and what it shows. */
const LOOKS: Record<QuestionMark, [outline: string, name: string, meaning: string]> = {
  allowed: [
    "M2.5 2.5h11v11h-11z",
    "allowed",
    "Shading marks where the conditions hold and the roots are real.",
  ],
  pole: ["M8 1v14", "left out", "A dashed line marks where a divisor is 0, or what ≠ leaves out."],
  added: ["M1 12C6 0 10 16 15 4", "played only", "Thin dashed curves belong to the played system alone."],
  solutions: ["M2 11C6 2 10 14 14 5", "solutions", "A bright band marks infinitely many solutions."],
  rejected: [
    "M3 8a5 5 0 1 0 10 0a5 5 0 1 0-10 0M4.5 11.5l7-7M4.5 4.5l7 7",
    "rejected",
    "A crossed ring marks each rejected candidate.",
  ],
  miss: [
    "M3 8a5 5 0 1 0 10 0a5 5 0 1 0-10 0",
    "nearest miss",
    "A dashed ring marks the nearest miss, which is no solution.",
  ],
};

export function Swatch({ mark }: { mark: QuestionMark }): JSX.Element {
  return (
    <svg class={`swatch ${mark}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={LOOKS[mark][0]} />
    </svg>
  );
}

export function MarkName({ mark }: { mark: QuestionMark }): JSX.Element {
  return (
    <>
      <Swatch mark={mark} />
      {LOOKS[mark][1]}
    </>
  );
}

/** The picture's description, for a screen reader. */
export function MarksInWords(): JSX.Element {
  const { solveController, viewController } = useApp();
  const rejected = solveController.landmarks.value.filter(({ kind }) => kind === "rejected").length;
  return (
    <p id="picture-marks" hidden>
      {viewController.notes.value.marks.map((mark) => LOOKS[mark][2]).join(" ")}
      {rejected > 0 && ` The answer lists ${counted(rejected, "rejected candidate")}, with the reasons.`}
    </p>
  );
}
