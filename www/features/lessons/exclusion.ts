import type { State } from "../../state/state.ts";
import { tex } from "../../ui/math.ts";
import { type Lesson, MACHINERY, known, say } from "./lesson.ts";

const text = "(x + 0.7)^2 + y^2 = 0.25\n(x - 0.7)^2 + y^2 = 0.25";

const probing = {
  text,
  step: "start",
  probe: [0.8, 0, 0.6],
  hidden: MACHINERY,
} satisfies Partial<State>;

/** A ball counts as among the smallest if it is within this factor of the grid's smallest. */
const NEARLY = 1.5;

export const exclusion: Lesson = {
  id: "exclusion",
  title: "The exclusion lemma",
  summary: "One value of f clears a whole ball of zeros.",
  steps: [
    {
      kind: "tell",
      view: probing,
      look: "#inspector",
      words: ({ probe, degree }) =>
        say`A polynomial cannot change fast. With each equation scaled to norm 1, its value moves by at most
          ${tex`\sqrt D`} a radian, where the largest degree ${tex`D`} is ${degree} here (Lemma 3.1). At the
          probe the larger equation has size ${tex`\norm{f(x)}_∞ =`} ${probe().residual}, so no zero lies within
          ${tex`\norm{f(x)}_∞ / \sqrt D =`} ${probe().exclusionRadius} rad.`,
    },
    {
      kind: "tell",
      view: { text, step: { level: 3, phase: 2 } },
      words: ({ level }) =>
        say`Give every grid point its ball. Each point of the sphere is within
          ${tex`\frac π 2 η \sqrt{n+1}`} of a grid point, so balls larger than that leave no gap. At level
          ${level(3).level} this takes ${tex`\norm{f(x)}_∞ >`} ${level(3).exclusionThreshold}. The
          ${level(3).failing} points that fall short are crossed.`,
    },
    {
      kind: "tell",
      view: { text },
      words: ({ last, run }) =>
        say`Halving ${tex`η`} halves what is asked of each point. At level ${last().level} we need only
          ${last().exclusionThreshold}, and every point has more. The balls cover the sphere, so the system has
          ${known(run.count)} zeros. Finitely many values have ruled out infinitely many points.`,
    },
    {
      kind: "try",
      view: probing,
      task: () =>
        say`Drag the probe to where its ball is smallest. (On the picture, Shift and the arrow keys move it too.)`,
      result({ probe, last, degree }) {
        const radius = probe().exclusionRadius;
        const isDone = radius < (NEARLY * known(last().leastResidual)) / Math.sqrt(degree);
        const moral =
          "Between the circles both equations are nearly met, and that spot sets how fine the grid must get.";
        return { isDone, words: say`Its radius is ${radius} rad. ${isDone && moral}` };
      },
    },
    {
      kind: "ask",
      view: { ...probing, probe: [1, 0, 0] },
      question: () =>
        say`At some point ${tex`\norm{f(x)}_∞`} is small, but not 0. What does the lemma tell us?`,
      choices: [
        {
          words: "A zero is close by",
          why: "Small values promise nothing. They are small at this probe, and these circles never meet.",
        },
        { words: "The system has no zeros", why: "One point speaks only for its own ball." },
        {
          words: "A small ball has no zero",
          isRight: true,
          why: "The lemma can only rule zeros out. To show that one exists we need the α test, in the next lesson.",
        },
      ],
    },
  ],
};
