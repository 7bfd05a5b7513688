// One sentence on the step that is on show.

import type { Cause, Method } from "../core.ts";
import type { LevelSnapshot, Outcome, RoundSnapshot, Snapshot } from "../workers/session.ts";
import type { Child } from "../ui/dom.ts";
import { tex } from "../ui/math.ts";
import { counted, grouped } from "../ui/words.ts";
import { STOPS } from "../panels/method.ts";

const OBSTACLES: Record<Cause, string> = {
  "multiple-zero":
    "The circled spot looks like a multiple zero, where no point can pass the α test, so no grid is fine enough.",
  curve: "There seems to be a whole curve of zeros, so no grid is fine enough.",
  infinity: "The system seems to be degenerate at infinity, so no grid is fine enough.",
  budget: "It needs a finer grid at the circled spots.",
};

function halting(snapshot: LevelSnapshot, end: Outcome | null): Child {
  const { separated, excluded, components, failing } = snapshot;
  if (separated && excluded) {
    const count = tex`${components}/2 = ${components / 2}`;
    if (end?.report?.rounding && end.report.count === null)
      return [
        "Both tests pass as rounded, and the run returns ",
        count,
        ". At 53 bits it does not, so this is no count.",
      ];
    if (components === 0)
      return "Both tests pass: the exclusion balls cover the whole sphere, so there is no zero.";
    return [
      "Both tests pass, so each component has its own zero and none is missed. Opposite points count once: ",
      count,
      components === 2 ? " zero." : " zeros.",
    ];
  }
  if (end?.report) {
    const { stopped, unresolved } = end.report;
    return `No count: the run stops here${stopped === null ? "" : ` because ${STOPS[stopped]}`}. ${unresolved[0] ? OBSTACLES[unresolved[0].cause] : ""}`;
  }
  const reasons = [
    !separated && "two components are so close that they might share a zero (i)",
    !excluded && `a zero could still hide near ${counted(failing, "point")} (ii)`,
  ];
  return [`Not yet: ${reasons.filter(Boolean).join(", and ")}. Halve `, tex`η`, " and try again."];
}

function levelCaption(
  snapshot: LevelSnapshot,
  phase: number,
  method: Method,
  isFirst: boolean,
  end: Outcome | null,
): Child {
  const { level, grid_points, vertices, components } = snapshot;
  const [test, radius] =
    method === "paper" ? [tex`\bar α < α_∗`, tex`σ \bar β`] : [tex`\bar α < α_•/2`, tex`\frac 3 2 σ \bar β`];
  if (snapshot.spurious > 0 && phase === 2)
    return `As rounded, ${vertices === null ? "very many" : grouped(vertices)} points pass the α test. Some owe that to rounding, so their balls promise nothing.`;
  if (snapshot.spurious > 0 && phase === 3)
    return `Balls that meet merge into ${grouped(components)} components. Rounding made some of them, which have no zero of their own.`;
  switch (phase) {
    case 0:
      return isFirst
        ? [
            "A grid of mesh ",
            tex`η = 2^{-${level}}`,
            ` on the cube lands on the sphere: ${grouped(grid_points)} points.`,
          ]
        : [
            "At mesh ",
            tex`η = 2^{-${level}}`,
            ` the grid has ${grouped(grid_points)} points. Only those in the open, yellow region need a look.`,
          ];
    case 1:
      return [
        "The larger ",
        tex`f`,
        " is at a point, the larger its blue ball, which holds no zero. At the crosses it is too small for test (ii).",
      ];
    case 2:
      if (components === 0) return ["No point is near enough to a zero to pass the test ", test, " yet."];
      return [
        `${vertices === null ? "Very many" : grouped(vertices)} points pass the test `,
        test,
        " and become vertices: each is sure to have a zero in its ball of radius ",
        radius,
        ".",
      ];
    case 3:
      if (components === 0) return "With no vertices, there are no balls to merge.";
      return `Balls that meet hold the same zero, so they merge: ${grouped(components)} components, in ${counted(components / 2, "opposite pair")}.`;
    default:
      return halting(snapshot, end);
  }
}

function roundCaption(snapshot: RoundSnapshot, phase: number, end: Outcome | null): Child {
  const { examined, excluded, split, zeros } = snapshot;
  if (phase === 0)
    return `${counted(examined, "cell is", "cells are")} still open. Each stands for its opposite too.`;
  if (phase === 1)
    return excluded === 0
      ? "No whole cell is ruled out in this round."
      : `Bounds that allow for rounding show that ${counted(excluded, "cell holds", "cells hold")} no zero.`;
  const proved =
    zeros === 0
      ? "No zero is proved"
      : `${counted(zeros, "zero is", "zeros are")} proved${zeros > 1 ? ", each" : ","} alone in its box`;
  if (end === null)
    return `${proved} so far. ${split > 0 ? `${counted(split, "undecided cell is", "undecided cells are")} narrowed and split.` : ""}`;
  return `${proved}, ${end.status === "complete" ? "and the search is complete." : "but what is marked ? stays unresolved, so there is no count."}`;
}

/** `end` is the run's outcome if this is its last snapshot. */
export function caption(
  snapshot: Snapshot,
  phase: number,
  method: Method,
  isFirst: boolean,
  end: Outcome | null,
): Child {
  return snapshot.kind === "round"
    ? roundCaption(snapshot, phase, end)
    : levelCaption(snapshot, phase, method, isFirst, end);
}
