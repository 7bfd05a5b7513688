// The condition number, the halt that it guarantees, and the work that each method did.

import { effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import type { Condition, Level, Report } from "../core.ts";
import { type Child, button, html, live } from "../ui/dom.ts";
import { figure, tex } from "../ui/math.ts";
import { outward } from "../ui/words.ts";
import { type Plot, chart } from "./chart.ts";

function enclosure({ lower, upper }: Condition): Child {
  const low = figure(outward(lower, -1, 4), 4);
  if (upper === null) return [tex`κ(f) ≥ ${low}`, html("span", { class: "hint" }, " and may be infinite")];
  return tex`${low} ≤ κ(f) ≤ ${figure(outward(upper, 1, 4), 4)}`;
}

function halts({ guaranteed_level }: Condition, paper: Report | null): Child {
  const last = paper?.levels.at(-1)?.level;
  const halted =
    paper === null
      ? "…"
      : paper.status === "complete"
        ? `level ${last}`
        : last === undefined
          ? "not yet"
          : `not by level ${last}`;
  const row = (name: string, value: string): Child =>
    html("div", {}, html("dt", {}, name), html("dd", {}, value));
  return html(
    "dl",
    { class: "figures" },
    row("Sure to halt by", guaranteed_level === null ? "no level" : `level ${guaranteed_level}`),
    row("Halted at", halted),
  );
}

function work({ solveController, condition }: App): Plot {
  const levels = condition.paper.value?.levels ?? [];
  const summed = (count: (level: Level) => number): [number, number][] => {
    let sum = 0;
    return levels.map((level) => [level.level, (sum += count(level))]);
  };
  const cells = solveController.answer.value.report?.evaluated ?? 0;
  return {
    series: [
      {
        name: () => "literal grid",
        color: "muted",
        line: "dashed",
        points: summed((level) => Number(level.grid_points)),
      },
      { name: () => "pruned grid", color: "ink", line: "beaded", points: summed((level) => level.evaluated) },
      {
        name: () => "adaptive, in all",
        color: "zero-2",
        line: "solid",
        points: levels.map(({ level }) => [level, cells]),
      },
    ],
  };
}

export function conditionPanel(app: App): HTMLElement {
  const { store, condition } = app;
  const body = live(html("div", { id: "kappa" }), () => {
    const found = condition.enclosure.value;
    if (found === null) return html("p", { class: "hint" }, "Searching the sphere…");
    const inspect = button({ class: "link" }, () => store.set({ probe: found.point }), "Inspect it");
    return [
      html("p", { class: "display" }, enclosure(found)),
      html(
        "p",
        { class: "hint" },
        "The larger it is, the nearer the system is to one with a multiple zero. The worst point found is marked κ. ",
        inspect,
      ),
      halts(found, condition.paper.value),
    ];
  });
  const summary = html("summary", {}, html("h2", {}, "Condition number", tex`κ(f)`));
  const details = html(
    "details",
    { id: "condition" },
    summary,
    body,
    chart(
      app,
      () => "Evaluations up to each level",
      () => work(app),
    ),
  );
  details.addEventListener("toggle", () => store.set({ kappa: details.open }));
  effect(() => void (details.open = store.state.kappa.value));
  return details;
}
