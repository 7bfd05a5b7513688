// The figures of the level or round on show, the two halting tests, and the chart of all levels.

import type { App } from "../app.ts";
import type { Series } from "../core.ts";
import type { Frame } from "../run/session.ts";
import { type Child, bound, html, live } from "../text/dom.ts";
import { icon } from "../text/icons.ts";
import { tex } from "../text/math.ts";
import { counted, grouped } from "../text/words.ts";
import { type Plot, chart } from "./chart.ts";

type Refinement = Extract<Frame, { kind: "refinement" }>;
type Round = Extract<Frame, { kind: "round" }>;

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

function test(name: string, passed: boolean, isReached: boolean, outcome: string, detail: Child): Child {
  const result = html("span", { class: "result" }, icon(passed ? "tick" : "close"), outcome);
  const attributes = { class: isReached ? "test" : "test ahead", "data-passed": String(passed) };
  return html(
    "div",
    attributes,
    html("p", {}, html("strong", {}, name), result),
    html("p", { class: "hint" }, detail),
  );
}

function refinement(frame: Refinement, phase: number): Child {
  const {
    level,
    closestPair,
    separationThreshold,
    leastResidual,
    exclusionThreshold,
    separated,
    excluded,
    failing,
  } = frame;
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
      [0, "Grid points", frame.grid_points],
      [0, "Evaluated", frame.evaluated],
      [2, "Vertices", frame.vertices],
      [3, "Components", frame.components],
    ]),
    test("(i) Separated", separated, phase === 4, separated ? "yes" : "no", apart),
    test("(ii) Excluded", excluded, phase === 4, excluded ? "yes" : `${grouped(failing)} left`, least),
  ];
}

function round(
  { level, examined, excluded, covered, split, unresolved, zeros }: Round,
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

function byLevel(frames: Frame[], isAdaptive: boolean): Plot["series"] {
  const [levels, rounds] = [
    frames.filter((frame) => frame.kind === "refinement"),
    frames.filter((frame) => frame.kind === "round"),
  ];
  const series = <Kind extends Frame>(
    list: Kind[],
    name: string,
    color: string,
    line: Series["line"],
    count: (frame: Kind) => number,
  ): Plot["series"][number] => {
    return { name: () => name, color, line, points: list.map((frame) => [frame.level, count(frame)]) };
  };
  if (isAdaptive) {
    return [
      series(rounds, "examined", "ink", "solid", (frame) => frame.examined),
      series(rounds, "with no zero", "excluded-edge", "dashed", (frame) => frame.excluded),
      series(rounds, "zeros", "zero-0", rounds.length > 30 ? "solid" : "beaded", (frame) => frame.zeros),
    ];
  }
  return [
    series(levels, "grid", "muted", "dashed", (frame) => Number(frame.grid_points)),
    series(levels, "evaluated", "ink", "solid", (frame) => frame.evaluated),
    series(levels, "fail (ii)", "failing", "solid", (frame) => frame.failing),
    series(levels, "vertices", "zero-0", "beaded", (frame) => frame.vertices ?? 0),
  ];
}

export function testsPanel(app: App): HTMLElement {
  const { store, study, player } = app;
  const isAdaptive = (): boolean => store.state.method.value === "adaptive";
  const body = live(html("div", { id: "level" }), () => {
    const [frame, phase] = [player.frame.value, player.phase.value];
    if (frame === undefined) return null;
    return frame.kind === "round" ? round(frame, phase) : refinement(frame, phase);
  });
  bound(body, () => ({ "data-level": player.frame.value?.level, "data-phase": player.phase.value + 1 }));
  const plot = (): Plot => ({
    series: byLevel(study.frames.value, isAdaptive()),
    cursor: player.frame.value?.level,
  });
  return html(
    "section",
    { id: "tests" },
    body,
    chart(app, () => (isAdaptive() ? "Cells by round" : "Points by level"), plot),
  );
}
