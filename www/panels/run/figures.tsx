// The figures of the level or round on show, and the chart of them all.

import type { ComponentChildren, JSX } from "preact";
import { useApp } from "../../context.ts";
import type { Series } from "../../core.ts";
import { Figures } from "../../ui/controls.tsx";
import { tex } from "../../ui/math.ts";
import { grouped } from "../../ui/words.ts";
import type { Snapshot } from "../../workers/session.ts";
import { Chart, type Plot } from "./chart.tsx";

function rowsOf(at: Snapshot): [string, ComponentChildren][] {
  if (at.kind === "round")
    return [
      ["Cells examined", grouped(at.examined)],
      ["With no zero", grouped(at.excluded)],
      ["Beside a proved zero", grouped(at.covered)],
      ["Split for the next round", grouped(at.split)],
      ["Unresolved", grouped(at.unresolved)],
    ];
  return [
    ["Grid points", grouped(at.grid_points)],
    ["Evaluated, after our pruning", grouped(at.evaluated)],
    ["Vertices", at.vertices === null ? "too many to count" : grouped(at.vertices)],
    ["Components", grouped(at.components)],
    ["Failing test (ii)", grouped(at.failing)],
    // No point need be evaluated where every cell is pruned, or holds only vertices.
    ["Least ‖f‖ off the vertices", at.leastResidual === null ? "none evaluated" : tex`${at.leastResidual}`],
  ];
}

function byLevel(snapshots: Snapshot[], isAdaptive: boolean): Plot["series"] {
  const [levels, rounds] = [
    snapshots.filter((snapshot) => snapshot.kind === "level"),
    snapshots.filter((snapshot) => snapshot.kind === "round"),
  ];
  const series = <Kind extends Snapshot>(
    list: Kind[],
    name: string,
    color: string,
    line: Series["line"],
    count: (snapshot: Kind) => number,
  ): Plot["series"][number] => {
    return {
      name,
      color,
      line,
      points: list.map((snapshot) => [snapshot.level, count(snapshot)]),
    };
  };
  if (isAdaptive) {
    return [
      series(rounds, "examined", "ink", "solid", (snapshot) => snapshot.examined),
      series(rounds, "with no zero", "excluded-edge", "dashed", (snapshot) => snapshot.excluded),
      series(
        rounds,
        "zeros",
        "zero-0",
        rounds.length > 30 ? "solid" : "beaded",
        (snapshot) => snapshot.zeros,
      ),
    ];
  }
  return [
    series(levels, "grid", "muted", "dashed", (snapshot) => Number(snapshot.grid_points)),
    series(levels, "evaluated", "ink", "solid", (snapshot) => snapshot.evaluated),
    series(levels, "fail (ii)", "failing", "solid", (snapshot) => snapshot.failing),
    series(levels, "vertices", "zero-0", "beaded", (snapshot) => snapshot.vertices ?? 0),
  ];
}

export function RunFigures(): JSX.Element {
  const { store, solveController, player } = useApp();
  const [snapshot, isAdaptive] = [player.snapshot.value, store.state.method.value === "adaptive"];
  const plot = { series: byLevel(solveController.snapshots.value, isAdaptive), cursor: snapshot?.level };
  return (
    <div id="figures">
      {snapshot && <Figures rows={rowsOf(snapshot)} />}
      <Chart title={isAdaptive ? "Cells by round" : "Points by level"} plot={plot} />
    </div>
  );
}
