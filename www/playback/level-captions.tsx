// The captions of a level of the paper's methods.

import type { ComponentChildren } from "preact";
import type { Report } from "../core.ts";
import { counted, grouped } from "../ui/words.ts";
import type { LevelSnapshot } from "../workers/session.ts";
import { candidates } from "./candidates.ts";
import { defined, excluded, failing, open } from "./marks.tsx";
import { PHASE, halts } from "./pace.ts";

/** What a caption knows beyond its level. */
interface Setting {
  isFirst: boolean;
  dimension: number;
  isHomogeneous: boolean;
  /** Whether the played system is the question, so that its zeros are more than candidates. */
  isSquare: boolean;
  /** Whether the open region is painted. A lesson may hide it. */
  showsOpen: boolean;
  /** The reports of the run being played and of the headline, so far. */
  run: Report | null;
  proved: Report | null;
}

const manyVertices = ({ vertices }: LevelSnapshot): string =>
  vertices === null ? "Very many points" : counted(vertices, "point");

function grid(
  { level, grid_points }: LevelSnapshot,
  { isFirst, dimension, isHomogeneous, isSquare, showsOpen }: Setting,
): ComponentChildren {
  if (!isFirst)
    return (
      <>
        Level {level} halves the grid’s spacing: {grouped(grid_points)} points.
        {showsOpen && <> Only those in the {open("yellow")} need a look.</>}
      </>
    );
  const [space, sphere] = [
    ["line", "a circle"],
    ["plane", "a sphere"],
  ][dimension - 1] ?? ["space", "a sphere, seen here in a slice"];
  return (
    <>
      {isHomogeneous ? `We search ${sphere}.` : `The whole ${space} is wrapped onto ${sphere}.`} A{" "}
      {isSquare ? "solution" : "candidate"}, or {defined("zero")}, could be anywhere
      {showsOpen && <> in the {open("yellow")}</>}, so we test {grouped(grid_points)} points, from a grid on a{" "}
      {dimension === 1 ? "square" : "cube"}.
    </>
  );
}

function exclusion({ failing: left, grid_points }: LevelSnapshot): ComponentChildren {
  if (left >= grid_points)
    return (
      <>
        Each point clears a ball around it, but the grid is so coarse that no ball is large enough to count:
        every point gets a {failing("cross")}.
      </>
    );
  return (
    <>
      Where the equations are far from true, a ball around the point holds {excluded("no zero")}.{" "}
      {left > 0 ? (
        <>At the {failing("crosses")} they are too nearly true to tell.</>
      ) : (
        "The balls now leave no point in doubt."
      )}
    </>
  );
}

function alphaTest(level: LevelSnapshot): ComponentChildren {
  if (level.spurious > 0)
    return `As rounded, ${manyVertices(level).toLowerCase()} pass the α test. Some owe that to rounding, so their balls promise nothing.`;
  if (level.components === 0)
    return "The α test looks for points that are sure to have a zero close by. None passes it on this grid.";
  if (level.excluded)
    return (
      <>
        Now every point in the {open("yellow")} passes the α test, so no {failing("cross")} is left. Only{" "}
        {defined("vertices")} remain.
      </>
    );
  return (
    <>
      {manyVertices(level)} pass the α test: Newton’s method is sure to go from each to a zero in its ball.
      They are {defined("vertices")}.
    </>
  );
}

function merging({ components, vertices, spurious }: LevelSnapshot): ComponentChildren {
  if (spurious > 0)
    return `Balls that meet merge into ${grouped(components)} components. Rounding made some of them, which have no zero of their own.`;
  if (components === 0) return "With no vertices, there is nothing to join.";
  const groups = (
    <>
      {grouped(components)} {defined("components")}
    </>
  );
  if (vertices === components)
    return <>No two balls meet, so each vertex has a zero of its own. That makes {groups}.</>;
  return (
    <>
      Balls that meet share a zero, so edges join their vertices into {groups}. A zero is a line through the
      centre: it shows twice.
    </>
  );
}

/** How the zeros of the sphere come to the headline's number. */
function solutions(zeros: number, { isSquare, run, proved }: Setting): string {
  if (!isSquare) return run?.zeros.length === zeros ? candidates(run, proved) : counted(zeros, "zero");
  const { count = null, at_infinity: far = null } = proved?.affine ?? {};
  if (count === null || far === null || count + far !== zeros) return counted(zeros, "zero");
  if (far === 0) return counted(zeros, "solution");
  return `${counted(count, "solution")}, and ${counted(far, "zero")} at infinity`;
}

function halt({ components }: LevelSnapshot, setting: Setting): ComponentChildren {
  const zeros = components / 2;
  if (setting.run?.rounding && setting.run.count === null)
    return `Both tests pass as rounded, and the run returns ${zeros}. At 53 bits it does not, so this is no count.`;
  if (zeros === 0)
    return (
      <>
        Both tests pass: every part of the sphere is {excluded("ruled out")}, so there is no{" "}
        {setting.isSquare ? "zero" : "candidate"}, and the run stops.
      </>
    );
  if (!setting.isSquare)
    return (
      <>
        Both tests pass, and the run stops. Each zero shows on both sides, so that makes{" "}
        {defined(solutions(zeros, setting))}.
      </>
    );
  return (
    <>
      Both tests pass: no {failing("cross")} is left, so no zero is missed, and the run stops. Each zero shows
      on both sides, so {components} components mean {defined(solutions(zeros, setting))}.
    </>
  );
}

/** Why the run goes on. */
function obstacles({
  separated,
  excluded: isExcluded,
  failing: left,
  components,
}: LevelSnapshot): ComponentChildren {
  return [
    !separated && "two components are too close to rule out a zero between them",
    !separated && !isExcluded && ", and ",
    !isExcluded && (
      <>
        {components > 0 ? "another" : "a"} zero could still hide near{" "}
        {failing(counted(left, "cross", "crosses"))}
      </>
    ),
  ];
}

export function levelCaption(level: LevelSnapshot, phase: number, setting: Setting): ComponentChildren {
  switch (phase) {
    case PHASE.grid:
      return grid(level, setting);
    case PHASE.exclude:
      return exclusion(level);
    case PHASE.test:
      return alphaTest(level);
    case PHASE.merge:
      return merging(level);
    default:
      if (halts(level)) return halt(level, setting);
      return (
        <>
          Not yet: {level.separated && level.components > 0 && "the components are far enough apart, but "}
          {obstacles(level)}. So the run goes on, with a finer grid.
        </>
      );
  }
}

/** One sentence for a whole level. */
export function levelSummary(level: LevelSnapshot): ComponentChildren {
  if (halts(level))
    return <>Level {level.level}: a finer grid again, and this time it decides every point.</>;
  if (level.failing >= level.grid_points)
    return `Level ${level.level}: this grid is too coarse to rule out anything.`;
  if (level.excluded)
    return (
      <>
        Level {level.level}: a finer grid, but {obstacles(level)}.
      </>
    );
  return (
    <>
      Level {level.level}: a finer grid {excluded("rules out")} more
      {level.components > 0 && " and finds vertices"}, but {level.components > 0 ? "another" : "a"} zero could
      still hide in the {open("yellow")}.
    </>
  );
}
