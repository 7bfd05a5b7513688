import { tex } from "../../ui/math.ts";
import { type Facts, type Lesson, MACHINERY, known, say } from "./lesson.ts";

const lines = (slope: number): string => `let m = ${slope} in [-2, 2]\ny = x - 1\ny = m x`;
const text = lines(-1);

const solution = ({ proved }: Facts): number[] => known(proved.zeros[0]?.affine);

export const sphere: Lesson = {
  id: "sphere",
  title: "Why a sphere?",
  summary: "The plane is too large to search. The sphere holds all of it, and infinity too.",
  steps: [
    {
      kind: "tell",
      view: { text, hidden: MACHINERY, view: "affine" },
      words(facts) {
        const [x, y] = solution(facts);
        return say`These two lines meet at (${known(x)}, ${known(y)}). To count solutions we must also be sure
          that we miss none, and one could lie as far out as you like. No finite grid searches the whole plane.`;
      },
    },
    {
      kind: "tell",
      view: { text, hidden: MACHINERY },
      words({ proved }) {
        const [a, b, c] = known(proved.zeros[0]).point;
        return say`Pad each term with a new unknown ${tex`X_0`} until all have the same degree:
          ${tex`y = x - 1`} becomes ${tex`y = x - X_0`}. Any multiple of a zero is now a zero, so only
          directions matter, and directions are points of a sphere. Our solution is the opposite pair
          ±(${known(a)}, ${known(b)}, ${known(c)}).`;
      },
    },
    {
      kind: "tell",
      view: { text, step: { level: 2, phase: 1 } },
      words: (facts) =>
        say`A sphere can be searched. Rule a grid of mesh ${tex`η`} on a cube, and push it out to the sphere:
          at level ${facts.level(2).level} that gives ${facts.level(2).grid_points} points. Each level halves
          ${tex`η`}. Every zero comes with its opposite, so the algorithm returns half of what it finds.`,
    },
    {
      kind: "try",
      view: { text, hidden: MACHINERY },
      look: "#parameters",
      task: () => say`Slide the slope ${tex`m`} until the lines are parallel, and watch the zero.`,
      result(facts) {
        const { affine, count } = facts.proved;
        if (affine?.count !== 0)
          return {
            isDone: false,
            words: say`The lines meet where ${tex`x`} is ${known(solution(facts)[0])}.`,
          };
        return {
          isDone: true,
          words: say`The plane has ${affine.count} solutions, but the sphere still has ${known(count)} pair of
            zeros. It lies on the dashed circle ${tex`X_0 = 0`}, which is what “at infinity” means.`,
        };
      },
    },
    {
      kind: "ask",
      view: { text: lines(1), hidden: MACHINERY },
      question: () =>
        "Two different lines are drawn in the plane. How many zeros do they give on the sphere?",
      choices: [
        {
          words: "None if they are parallel",
          why: "That is so in the plane. On the sphere the lines are great circles, and look: they still cross.",
        },
        {
          words: "Always one opposite pair",
          isRight: true,
          why: "Two different great circles always cross in one opposite pair. For parallel lines it is at infinity.",
        },
        {
          words: "It depends on the grid",
          why: "The zeros belong to the system. The grid is only how we look for them.",
        },
      ],
    },
  ],
};
