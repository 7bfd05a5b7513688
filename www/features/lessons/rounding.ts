import type { State } from "../../state/state.ts";
import { tex } from "../../ui/math.ts";
import { type Lesson, known, say } from "./lesson.ts";

const ellipses = { text: "x^2 + 4y^2 = 4\n4x^2 + y^2 = 4", method: "paper-fp" } satisfies Partial<State>;
const nearMiss = {
  text: "x^2 - 2x + 1.001 = 0",
  method: "paper-fp",
  bits: 11,
  view: "affine",
  camera: { eye: 1, turn: [0, 0, 0], pan: [1, 1], zoom: 40 },
} satisfies Partial<State>;

export const rounding: Lesson = {
  id: "rounding",
  title: "Rounding",
  summary: "How many bits a count needs, and what goes wrong with fewer.",
  steps: [
    {
      kind: "tell",
      view: ellipses,
      look: "#precision",
      words: ({ last, run, bits }) =>
        say`A computer rounds every operation, with a relative error of up to ${tex`u`}. The paper’s second
          algorithm leaves room for that: a stricter α test, balls half as large again, and wider margins in
          both halting tests (Section 6). With ${bits} bits it halts at level ${last().level}, and returns
          ${known(run.count)}.`,
    },
    {
      kind: "tell",
      view: {
        ...ellipses,
        bits: 12,
        step: { level: 11, phase: 3 },
        focus: 0,
        hidden: ["exclusion", "balls"],
      },
      look: "#precision",
      words: ({ run, bits, level }) =>
        say`Now round every operation to ${bits} bits. The points in squares are decided otherwise than in double
          precision: ${level(11).differing} of them at this level. They lie along the borders, where either
          decision is safe, and the run still returns ${known(run.count)}.`,
    },
    {
      kind: "tell",
      view: { ...ellipses, bits: 10, focus: 0, hidden: ["exclusion", "balls"] },
      look: "#precision",
      words: ({ last, bits }) =>
        say`With ${bits} bits, neighbouring grid points round to the same point before the grid is fine enough.
          At level ${last().level}, ${last().failing} points still fail test (ii), and we give up. The run no
          longer halts, but at least it claims nothing.`,
    },
    {
      kind: "tell",
      view: { ...nearMiss, kappa: true },
      look: "#precision",
      words: ({ run, proved, bits, kappa }) =>
        say`Worse can happen. This parabola just misses the axis: ${tex`κ`} is about ${Math.round(kappa().lower)}.
          With ${bits} bits, small values round to 0 and pass the α test. The run halts, and returns
          ${known(run.rounding?.returned)}, where the proved count is ${known(proved.count)}. Theorem 1.1(4)
          promises the right count only when ${tex`u`} is small enough for ${tex`κ`}.`,
    },
    {
      kind: "try",
      view: nearMiss,
      look: "#precision",
      task: () => say`Move the slider of bits until the count comes out right.`,
      result({ run, proved, bits }) {
        const returned = run.rounding === null ? run.count : run.rounding.returned;
        if (returned === null) return { isDone: false, words: say`With ${bits} bits it does not halt.` };
        const isDone = returned === proved.count;
        const moral = isDone
          ? "That is right, though the run itself could not have told you so."
          : "That is wrong.";
        return { isDone, words: say`With ${bits} bits it returns ${returned}. ${moral}` };
      },
    },
    {
      kind: "ask",
      view: { ...nearMiss, bits: 24 },
      question: () =>
        say`The theorem asks for ${tex`u`} below about ${tex`1/κ^5`}, for fixed ${tex`n`} and ${tex`D`}. If ${tex`κ`} doubles, it asks for…`,
      choices: [
        {
          words: "twice as many bits",
          why: "Each bit halves u, so the bits grow only with the logarithm of κ.",
        },
        {
          words: "about five more bits",
          isRight: true,
          why: "u must shrink by 2⁵, and each bit halves it. The precision needed is logarithmic in κ.",
        },
        {
          words: "no more bits",
          why: "No fixed precision is enough for all systems, as the parabola showed.",
        },
      ],
    },
  ],
};
