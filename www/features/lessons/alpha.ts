import type { State } from "../../state/state.ts";
import { tex } from "../../ui/math.ts";
import { type Lesson, MACHINERY, known, say, term } from "./lesson.ts";

const bare = {
  text: "x^2 + y^2 = 1\ny = x^2",
  step: "start",
  hidden: MACHINERY,
} satisfies Partial<State>;

const FAR = [0.5, 0.3, 0.8];
const close = { ...bare, step: { level: 9, phase: 1 }, focus: 1 } satisfies Partial<State>;
const PASSING = [1, 0.789, 0.615];
const FAILING = [1, 0.802, 0.604];

export const alpha: Lesson = {
  id: "alpha",
  title: "Approximate zeros and the α test",
  summary: "How the data at one point can promise a zero nearby.",
  steps: [
    {
      kind: "tell",
      view: { ...bare, probe: FAR },
      look: "#inspector .chart",
      words({ probe }) {
        const [a, b, c, d] = probe().steps;
        return say`From the probe, Newton’s method takes steps of ${known(a)}, ${known(b)}, ${known(c)} and
          ${known(d)} rad. A start is an ${term("approximate zero")} if step ${tex`k`} is at most
          ${tex`2^{1-2^k}`} times step 0, for every ${tex`k`} (Definition 4.2). But that is infinitely many
          conditions, and we cannot check them one by one.`;
      },
    },
    {
      kind: "tell",
      view: { ...close, probe: PASSING },
      look: "#inspector",
      words: ({ probe }) =>
        say`Smale’s idea is to look at the start alone. ${tex`\bar β`} bounds the first step, and
          ${tex`\bar γ`} how fast the derivative changes. If their product ${tex`\bar α`} is below
          ${tex`α_∗ ≈`} ${probe().alphaStar}, the point is an approximate zero, and a true zero lies within
          ${tex`σ \bar β`} (Theorem 4.3). Here ${tex`\bar α =`} ${probe().alphaBar}, and the ball’s radius is
          ${probe().ballRadius} rad.`,
    },
    {
      kind: "try",
      view: { ...close, probe: FAILING },
      task: () => say`This probe fails the test. Drag it towards the zero until it passes.`,
      result({ probe }) {
        const { approximateZero: isDone, alphaBar, alphaStar, ballRadius } = probe();
        const verdict = isDone
          ? say`which is below ${alphaStar}. So a zero lies in the probe’s ball, of radius ${ballRadius} rad.`
          : say`and must get below ${alphaStar}.`;
        return { isDone, words: say`${tex`\bar α`} is ${alphaBar}, ${verdict}` };
      },
    },
    {
      kind: "tell",
      view: { ...bare, probe: FAR, field: "basins" },
      words: ({ probe }) =>
        say`The test is cautious. Each colour marks the starts from which Newton’s method reaches one zero,
          and the test vouches only for a speck around that zero. Our first probe converges, and yet has
          ${tex`\bar α =`} ${probe().alphaBar}. That is why the grid must get so fine.`,
    },
    {
      kind: "ask",
      view: { ...bare, probe: FAR, field: "basins" },
      question: () => say`A point has ${tex`\bar α ≥ α_∗`}. What follows?`,
      choices: [
        {
          words: "Newton’s method fails from it",
          why: "This probe fails the test, and its steps still reach a zero.",
        },
        {
          words: "No zero is near it",
          why: "Ruling zeros out is the exclusion lemma’s job. The α test never does.",
        },
        {
          words: "Nothing",
          isRight: true,
          why: "The test is sufficient, not necessary. A point that passes has a zero nearby; one that fails may or may not.",
        },
      ],
    },
  ],
};
