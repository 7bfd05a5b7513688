// The length of Count_Roots_2's significand, and what rounding did to the run.

import { effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import type { Report } from "../core.ts";
import { type Child, bound, html, live } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { tex } from "../ui/math.ts";
import { counted } from "../ui/words.ts";

const FORMATS: Record<number, string> = { 8: "bfloat16", 11: "half", 24: "single", 53: "double" };

export interface Effect {
  kind: "right" | "wrong" | "stuck" | "unknown";
  title: string;
  words: string;
}

/** Judges a finished run by the proved count, or without one by the 53-bit run. */
export function roundingEffect({ rounding, count, stopped }: Report, proved: number | null): Effect {
  const [returned, reference] = rounding === null ? [count, count] : [rounding.returned, rounding.reference];
  const [truth, source] =
    proved === null ? [reference, "the 53-bit run returns"] : [proved, "the proved count is"];
  if (returned === null) {
    if (stopped === "time" || stopped === "memory")
      return { kind: "unknown", title: "No halt yet", words: `Its ${stopped} ran out first.` };
    return reference === null
      ? { kind: "unknown", title: "No halt", words: "It does not halt at 53 bits either." }
      : { kind: "stuck", title: "It no longer halts", words: `At 53 bits it halts with ${reference}.` };
  }
  if (truth === null)
    return {
      kind: "unknown",
      title: "Not to be trusted",
      words: `It returns ${returned}, which nothing confirms.`,
    };
  if (returned !== truth)
    return {
      kind: "wrong",
      title: "The count is wrong",
      words: `It returns ${returned}, but ${source} ${truth}.`,
    };
  return proved === null
    ? { kind: "unknown", title: "Not proved", words: `It returns ${returned}, as at 53 bits.` }
    : { kind: "right", title: "The count is right", words: `It returns ${returned}, the proved count.` };
}

export function precisionPanel({ store, solveController, player }: App): HTMLElement {
  const { bits, method, playing } = store.state;
  const input = html("input", { id: "bits", type: "range", min: 8, max: 53, step: 1 });
  effect(() => void (input.valueAsNumber = bits.value));
  input.addEventListener("input", () => {
    if (playing.value) player.jumpTo("end");
    store.set({ bits: input.valueAsNumber });
  });
  const label = live(html("label", { for: "bits" }), () => [
    html(
      "span",
      {},
      html("strong", {}, `${bits.value} bits`),
      FORMATS[bits.value] && `, as ${FORMATS[bits.value]}`,
    ),
    tex`u = 2^{-${bits.value}}`,
  ]);

  const judgement = html("div", { id: "rounding", class: "test", role: "status" });
  live(judgement, (): Child => {
    const { status, report } = solveController.run.value;
    const { kind, title, words } =
      status === "running" || report === null
        ? { kind: null, title: status === "error" ? "No result" : "Running…", words: "\u00a0" }
        : roundingEffect(report, solveController.answer.value.report?.count ?? null);
    const isJudged = kind !== null && kind !== "unknown";
    judgement.dataset["effect"] = kind ?? "running";
    judgement.dataset["passed"] = String(kind === "right");
    judgement.classList.toggle("ahead", !isJudged);
    const mark = isJudged && html("span", { class: "result" }, icon(kind === "right" ? "tick" : "close"));
    return [html("p", {}, html("strong", {}, title), mark), html("p", { class: "hint" }, words)];
  });
  const marked = live(html("p", { id: "differing", class: "hint" }), () => {
    const snapshot = player.snapshot.value;
    if (bits.value === 53 || snapshot?.kind !== "level") return null;
    return [
      html("i"),
      `${counted(snapshot.differing, "point")} of level ${snapshot.level} decided otherwise than at 53 bits`,
    ];
  });
  const section = html(
    "section",
    { id: "precision", "aria-label": "Precision" },
    label,
    input,
    judgement,
    marked,
  );
  return bound(section, () => ({ hidden: method.value !== "paper-fp" }));
}
