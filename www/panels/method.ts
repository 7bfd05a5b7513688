// The choice of the method to watch, and how its run ends.

import { effect } from "@preact/signals-core";
import { type App, opening } from "../app.ts";
import type { Method, Stop } from "../core.ts";
import type { Snapshot, Outcome } from "../workers/session.ts";
import { bound, button, html, live } from "../ui/dom.ts";
import { counted } from "../ui/words.ts";

const METHODS: [Method, string, string][] = [
  ["paper", "Paper", "Count_Roots_1, the paper’s algorithm in double precision"],
  ["paper-fp", "Rounded", "Count_Roots_2, the paper’s algorithm for finite precision"],
  [
    "adaptive",
    "Adaptive",
    "Cells refined where needed, with rounding bounded: the method that proves the answer",
  ],
];

const NAMES = { paper: "Count_Roots_1", "paper-fp": "Count_Roots_2", adaptive: "The adaptive method" };

export const STOPS: Record<Stop, string> = {
  time: "its time ran out",
  memory: "a finer grid would not fit in memory",
  precision: "the arithmetic is too coarse for a finer grid",
  singular: "it met a zero that seems singular",
  cancelled: "it was cancelled",
};

function verdict(method: Method, { status, report, failure }: Outcome, last: Snapshot | undefined): string {
  const [name, reached] = [NAMES[method], `${method === "adaptive" ? "round" : "level"} ${last?.level}`];
  if (status === "error") return `${name} failed: ${failure}.`;
  if (status === "running" || report === null) return `${name} is running…`;
  const returned = report.rounding?.returned ?? report.count;
  if (method !== "adaptive" && returned !== null) {
    const doubt = report.count === null ? `, which double precision does not confirm` : "";
    return `${name} halts at ${reached} with ${counted(returned, "zero")}${doubt}.`;
  }
  if (status === "complete")
    return `${name} ends${last ? ` in ${reached}` : ""} with ${counted(report.zeros.length, "zero")} proved.`;
  const why = report.stopped === null ? "" : `: ${STOPS[report.stopped]}`;
  return `${name} gives no count. It stopped${last ? ` after ${reached}` : ""}${why}.`;
}

export function methodPanel({ store, address, solveController, player }: App): HTMLElement {
  const { method, normalize } = store.state;
  const tabs = METHODS.map(([value, name, title]) => {
    const choose = (): void =>
      address.go({ method: value, ...(player.isUntouched ? opening() : { step: "end" }) });
    return bound(button({ "data-method": value, title }, choose, name), () => ({
      "aria-pressed": method.value === value,
    }));
  });
  const status = html("p", { id: "verdict", role: "status" });
  live(status, () => {
    if (solveController.error.value !== null) return "The equations cannot be read.";
    const { run, snapshots } = solveController.latest.value;
    return verdict(
      method.value,
      run.value,
      run.value.status === "running" ? undefined : snapshots.value.at(-1),
    );
  });
  bound(status, () => {
    const { run, snapshots } = solveController.latest.value;
    const isCurrent = solveController.error.value === null && !solveController.isEdited.value;
    return {
      "data-status": isCurrent ? run.value.status : solveController.isEdited.value ? "running" : "error",
      "data-count": isCurrent && run.value.status !== "running" ? run.value.report?.count : null,
      "data-level": isCurrent ? snapshots.value.at(-1)?.level : null,
    };
  });
  const scaled = html("input", { type: "checkbox" });
  scaled.addEventListener("change", () => store.set({ normalize: scaled.checked }));
  effect(() => void (scaled.checked = normalize.value));
  const option = bound(
    html("label", { class: "hint option" }, scaled, "Scale each equation to norm 1"),
    () => ({ hidden: method.value === "adaptive" }),
  );
  const group = html("div", { class: "tabs", role: "group", "aria-label": "Method to watch" }, tabs);
  return html("section", { id: "method" }, group, status, option);
}
