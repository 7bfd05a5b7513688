// The figures of the level or round on show, the two halting tests, and the chart of all levels.

import type { App } from "../app.ts";
import type { Series } from "../core.ts";
import type { LevelSnapshot, RoundSnapshot, Snapshot } from "../workers/session.ts";
import { type Child, bound, html, live } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { tex } from "../ui/math.ts";
import { counted, grouped } from "../ui/words.ts";
import { type Plot, chart } from "./chart.ts";

/** Rows of a name and a count. Those of phases yet to come are muted. */
function figures(phase: number, rows: [phase: number, name: string, count: number | bigint | null][]): Child {
  const row = ([from, name, count]: (typeof rows)[number]): Child =>
    html(
      "div",
      { class: phase < from ? "ahead" : null },
      html("dt", {}, name),
      html("dd", {}, count === null ? "too many to count" : grouped(count)),
    );
  return html("dl", { class: "figures" }, rows.map(row));
}

function test(name: string, passed: boolean, isReached: boolean, words: string, detail: Child): Child {
  const result = html("span", { class: "result" }, icon(passed ? "tick" : "close"), words);
  const attributes = { class: isReached ? "test" : "test ahead", "data-passed": String(passed) };
  return html(
    "div",
    attributes,
    html("p", {}, html("strong", {}, name), result),
    html("p", { class: "hint" }, detail),
  );
}

function levelFigures(snapshot: LevelSnapshot, phase: number): Child {
  const {
    level,
    closestPair,
    separationThreshold,
    leastResidual,
    exclusionThreshold,
    separated,
    excluded,
    failing,
  } = snapshot;
  const against = (value: number, threshold: number): Child =>
    value > threshold ? tex`${value} > ${threshold}` : tex`${value} ≤ ${threshold}`;
  const apart =
    closestPair === null
      ? "There are no components to keep apart."
      : ["Gap between components: ", against(closestPair, separationThreshold)];
  const least =
    leastResidual === null
      ? "Every point left is a vertex."
      : ["Least ", tex`\norm{f}_∞`, " off them: ", against(leastResidual, exclusionThreshold)];
  return [
    html("h2", {}, `Level ${level}`, tex`η = 2^{-${level}}`),
    figures(phase, [
      [0, "Grid points", snapshot.grid_points],
      [0, "Evaluated", snapshot.evaluated],
      [2, "Vertices", snapshot.vertices],
      [3, "Components", snapshot.components],
    ]),
    test("(i) Separated", separated, phase === 4, separated ? "yes" : "no", apart),
    test("(ii) Excluded", excluded, phase === 4, excluded ? "yes" : `${grouped(failing)} left`, least),
  ];
}

function roundFigures(
  { level, examined, excluded, covered, split, unresolved, zeros }: RoundSnapshot,
  phase: number,
): Child {
  return [
    html("h2", {}, `Round ${level}`, html("span", {}, `${counted(zeros, "zero")} proved`)),
    figures(phase, [
      [0, "Cells examined", examined],
      [1, "With no zero", excluded],
      [2, "Beside a proved zero", covered],
      [2, "Split for the next round", split],
      [2, "Unresolved", unresolved],
    ]),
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
      name: () => name,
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

export function levelPanel(app: App): HTMLElement {
  const { store, solveController, player } = app;
  const isAdaptive = (): boolean => store.state.method.value === "adaptive";
  const body = live(html("div", { id: "level" }), () => {
    const [snapshot, phase] = [player.snapshot.value, player.phase.value];
    if (snapshot === undefined) return null;
    return snapshot.kind === "round" ? roundFigures(snapshot, phase) : levelFigures(snapshot, phase);
  });
  bound(body, () => ({ "data-level": player.snapshot.value?.level, "data-phase": player.phase.value + 1 }));
  const plot = (): Plot => ({
    series: byLevel(solveController.snapshots.value, isAdaptive()),
    cursor: player.snapshot.value?.level,
  });
  return html(
    "section",
    { id: "tests" },
    body,
    chart(app, () => (isAdaptive() ? "Cells by round" : "Points by level"), plot),
  );
}
