import { tex } from "../../ui/math.ts";
import { type Lesson, known, say, term } from "./lesson.ts";

const at = (height: number): { text: string; kappa: true } => ({
  text: `let h = ${height} in [0, 1.5]\nx^2 + y^2 = 1\ny = h`,
  kappa: true,
});

export const condition: Lesson = {
  id: "condition",
  title: "Condition and ill-posed systems",
  summary: "One number says how fine the grid must get, and when no grid will do.",
  steps: [
    {
      kind: "tell",
      view: at(0.5),
      look: "#condition",
      words: ({ kappa, last }) =>
        say`A point is easy if ${tex`f`} is large there, or if its derivative is far from singular, so that
          ${tex`μ_\op{norm}`} is small. The ${term("condition number")} ${tex`κ(f)`} is the largest value on the
          sphere of ${tex`\op{min}(μ_\op{norm}, 1/\norm{f(x)}_∞)`}. For this circle and line it is about
          ${kappa().lower}, and the run halts at level ${last().level}.`,
    },
    {
      kind: "tell",
      view: at(0.95),
      look: "#condition",
      words: ({ kappa, last }) =>
        say`Raise the line, and the zeros close in: ${tex`κ`} is now about ${kappa().lower}. The run must halt
          once ${tex`η ≤ α_∗ / ((n+1) D^2 κ^2)`} (Lemmas 5.5 and 5.6), which here means by level
          ${known(kappa().guaranteed_level)}. It does at level ${last().level}. Each doubling of ${tex`κ`} adds two
          levels to the guarantee.`,
    },
    {
      kind: "tell",
      view: at(1),
      words: ({ last }) =>
        say`Now the line is tangent. The slightest push gives two zeros or none, so the count is
          ${term("ill-posed")}, and ${tex`κ`} is infinite (Remark 1.2). Near the point of contact nothing passes
          the α test, and nothing can be excluded. We stopped at level ${last().level}, with ${last().failing}
          points still failing. No level would do. The proved answer, one double solution, takes exact algebra.`,
    },
    {
      kind: "try",
      view: at(0.8),
      look: "#parameters",
      task: () =>
        say`Slide ${tex`h`} until the line misses the circle. Watch ${tex`κ`} on the strip as the count jumps.`,
      result({ proved, parameter }) {
        const count = proved.affine?.count ?? null;
        const moral = say`The count can change only by passing through an ill-posed system, so ${tex`κ`} has a
          peak at every jump.`;
        const found = count === null ? "undecided" : count;
        return {
          isDone: count === 0,
          words: say`At ${tex`h =`} ${parameter()} the count is ${found}. ${count === 0 && moral}`,
        };
      },
    },
    {
      kind: "ask",
      view: at(1.02),
      question: () =>
        say`This line just misses the circle, so there are no zeros at all. Is ${tex`κ`} large?`,
      choices: [
        {
          words: "No: only zeros can be ill-conditioned",
          why: "κ looks at every point of the sphere, not only at zeros. See where the picture marks it.",
        },
        {
          words: "Yes: it is nearly tangent",
          isRight: true,
          why: "In the gap f is nearly 0 and its derivative nearly singular. It takes a fine grid to see that no zero is there.",
        },
        {
          words: "It is infinite",
          why: "Only an ill-posed system has κ = ∞. A small enough push leaves this count as it is.",
        },
      ],
    },
  ],
};
