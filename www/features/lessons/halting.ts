import { tex } from "../../ui/math.ts";
import { type Lesson, known, say, term } from "./lesson.ts";

const text = "x^2 + 4y^2 = 4\n4x^2 + y^2 = 4";

export const halting: Lesson = {
  id: "halting",
  title: "Components and the two halting tests",
  summary: "Counting each zero once, and knowing when none is left to find.",
  steps: [
    {
      kind: "tell",
      view: { text, step: { level: 8, phase: 3 }, focus: 0, hidden: ["exclusion", "failing"] },
      words: ({ level }) =>
        say`Grid points that pass the α test are ${term("vertices")}, and each has a ball that holds a zero.
          Level ${level(8).level} has ${known(level(8).vertices)} of them. But that is not the number of zeros:
          all the vertices in this close-up have found the same one.`,
    },
    {
      kind: "tell",
      view: { text, step: { level: 8, phase: 4 }, focus: 0, hidden: ["exclusion", "failing"] },
      words: ({ level }) =>
        say`Two balls meet exactly when they hold the same zero (Lemma 5.1). So join the vertices whose balls
          meet: each connected ${term("component")} has one zero, and no two share it (Lemma 5.2). There are
          ${level(8).components} components, so at least ${level(8).components / 2} opposite pairs of zeros.
          Could there be more?`,
    },
    {
      kind: "tell",
      view: { text, step: { level: 8, phase: 5 } },
      look: "#level",
      words: ({ level }) =>
        say`A missed zero would lie in some cell of the grid. If all that cell’s corners are vertices of one
          component, their balls cover the cell, and the zero was not missed (Lemma 5.3). Test (i) makes sure
          that they cannot be of two: components must be over ${level(8).separationThreshold} rad apart, more
          than a cell is wide. Here they are ${known(level(8).closestPair)} apart.`,
    },
    {
      kind: "tell",
      view: { text, step: { level: 9, phase: 5 }, focus: 0 },
      look: "#level",
      words: ({ level }) =>
        say`Otherwise some corner is not a vertex. Test (ii) asks each such point for
          ${tex`\norm{f(x)}_∞ >`} ${level(9).exclusionThreshold}, so that its exclusion ball clears the cells
          around it. At level ${level(9).level}, ${level(9).failing} points fail: the crosses, too near a zero to
          exclude it and too far to prove it.`,
    },
    {
      kind: "try",
      view: { text, step: { level: 9, phase: 5 }, focus: 0 },
      look: "#transport",
      task: () => say`Step forward, or press play, until both tests pass. Watch the ring of crosses.`,
      result({ shown }) {
        const { level, failing, separated, excluded, components, isJudged } = shown();
        const isDone = separated && excluded && isJudged;
        const words = isDone
          ? say`At level ${level} no zero has anywhere left to hide. The algorithm halts, and returns half of
              ${components}: ${components / 2}.`
          : say`At level ${level}, ${failing} points fail test (ii).`;
        return { isDone, words };
      },
    },
    {
      kind: "ask",
      view: { text },
      question: () =>
        "The number of components was right some levels before the halt. Why not stop once it stays the same?",
      choices: [
        {
          words: "A zero may not have a vertex yet",
          isRight: true,
          why: "An ill-conditioned zero gets its first vertex many levels after the others. Only the two tests rule that out.",
        },
        { words: "A component may have no zero", why: "Every vertex has a zero in its ball, by the α test." },
        {
          words: "Two components may share a zero",
          why: "Then their balls would meet, and they would be one component.",
        },
      ],
    },
  ],
};
