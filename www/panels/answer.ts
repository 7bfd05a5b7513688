// The headline: the adaptive method's proved answer, whichever method is being played.

import { effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import type { Report } from "../core.ts";
import type { Outcome } from "../workers/session.ts";
import { type Child, bound, button, html, live } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { tex } from "../ui/math.ts";
import { counted, grouped, outward, rounded } from "../ui/words.ts";

interface Claim {
  /** `null` when nothing was found and nothing ruled out. */
  number: number | null;
  isLowerBound: boolean;
  detail: Child;
}

const box = (reach: number): string =>
  `with every coordinate between −${rounded(reach, 15)} and ${rounded(reach, 15)}`;

function claim({ affine, count, zeros, status }: Report, within: number | null): Claim {
  const found = affine === null ? zeros.length : zeros.filter(({ place }) => place === "affine").length;
  const open = { number: found > 0 ? found : null, isLowerBound: true };
  const more =
    found > 0
      ? `${found === 1 ? "It is" : "They are"} proved, but there may be more.`
      : "None was proved to exist, but there may be some.";
  if (affine === null) {
    return count === null
      ? { ...open, detail: more }
      : { number: count, isLowerBound: false, detail: "Each is a pair of opposite points of the sphere." };
  }
  if (affine.count !== null) {
    const far = affine.at_infinity ?? 0;
    return {
      number: affine.count,
      isLowerBound: false,
      detail: far > 0 && `There ${far === 1 ? "is" : "are"} also ${counted(far, "zero")} at infinity.`,
    };
  }
  const reach = status === "complete" && within !== null ? within : outward(affine.complete_within ?? 0, -1);
  // A box is worth a sentence if it was asked for, or if the trouble is far away.
  if (status !== "complete" && !(reach >= 10)) return { ...open, detail: more };
  const detail = `There is no ${found > 0 ? "other" : "solution"} ${box(reach)}. Nothing is claimed beyond.`;
  return status === "complete" ? { number: found, isLowerBound: false, detail } : { ...open, detail };
}

function headline({ status, report, progress, failure }: Outcome, within: number | null): Child {
  const line = (...words: Child[]): Child => html("p", { class: "headline" }, words);
  if (status === "error")
    return [line("No answer"), html("p", {}, `The computation failed twice: ${failure}.`)];
  const work =
    progress !== null &&
    html(
      "p",
      { class: "hint" },
      `${counted(progress.evaluated, "cell")} examined, ${grouped(progress.open)} to go`,
    );
  if (report === null || (status === "running" && report.zeros.length === 0))
    return [line("Counting…"), work];
  const { number, isLowerBound, detail } = claim(report, within);
  const noun = `${report.homogeneous ? "real projective zero" : "real solution"}${number === 1 ? "" : "s"}`;
  const isBoxed = status === "complete" && report.affine?.count === null;
  const badge = {
    running: "Still counting",
    partial: "Partial answer",
    complete: [icon("tick"), isBoxed ? "Proved in a box" : "Proved"],
  }[status];
  return [
    html("p", { class: "badge" }, badge),
    number === null
      ? line("No count")
      : line(
          isLowerBound && "At least ",
          html("strong", {}, grouped(number)),
          ` ${noun}`,
          isBoxed && " found",
        ),
    detail && html("p", {}, detail),
    status === "running" && work,
  ];
}

/** The question "only in the box [−R, R]ⁿ". */
function withinField({ store, solveController }: App): HTMLElement {
  const input = html("input", {
    id: "within",
    inputmode: "decimal",
    placeholder: "∞",
    size: 6,
    autocomplete: "off",
  });
  const typed = (): number | null =>
    Number(input.value) > 0 && Number(input.value) < Infinity ? Number(input.value) : null;
  input.addEventListener("input", () => {
    store.set({ within: typed() });
    input.setAttribute("aria-invalid", String(typed() === null && input.value.trim() !== ""));
  });
  effect(() => {
    if (store.state.within.value !== typed()) input.value = String(store.state.within.value ?? "");
  });
  const label = html(
    "label",
    { class: "within" },
    html("span", {}, "Search where every ", tex`|x_i| ≤`),
    input,
  );
  return bound(label, () => ({ hidden: solveController.asRead.value.homogeneous }));
}

export function answerPanel(app: App): HTMLElement {
  const { store, solveController } = app;
  const answer = live(html("div", { id: "answer" }), () =>
    headline(solveController.answer.value, store.state.within.value),
  );
  bound(answer, () => {
    const { status, report } = solveController.latest.value.answer.value;
    const isCurrent = solveController.error.value === null && !solveController.isEdited.value;
    return {
      "data-status": isCurrent ? status : solveController.isEdited.value ? "running" : "error",
      "data-count": isCurrent ? (report?.affine ?? report)?.count : null,
    };
  });
  const longer = live(html("p", { class: "hint" }), () => {
    if (solveController.answer.value.report?.stopped === "memory")
      return "More work would not fit in this page’s memory. The zerosphere command can use more.";
    if (solveController.answer.value.report?.stopped !== "time") return null;
    const seconds = solveController.seconds.value;
    return [
      `The ${seconds} s ran out. `,
      button(
        { class: "link" },
        () => (solveController.seconds.value = 4 * seconds),
        `Try for ${4 * seconds} s`,
      ),
    ];
  });
  return html("div", { class: "answer" }, answer, longer, withinField(app));
}
