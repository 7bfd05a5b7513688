// Why a run of the paper's methods ended without a count. It blames a singular zero only if nothing proved
// says otherwise.

import type { ComponentChildren, JSX } from "preact";
import type { App } from "../app.ts";
import { useApp } from "../context.ts";
import type { Cause, Explanation, Report, Stop } from "../core.ts";
import { FitButton } from "../panels/system/run-notes.tsx";
import { figure, tex } from "../ui/math.ts";
import { outward } from "../ui/words.ts";

const STOPS: Record<Stop, string> = {
  time: "its time ran out",
  memory: "a finer grid would not fit in memory",
  precision: "the arithmetic is too coarse to go on",
  singular: "it met a zero that seems singular",
  cancelled: "it was cancelled",
};

const GUESSES: Partial<Record<Cause, string>> = {
  "multiple-zero":
    "The spot marked ? looks like a multiple zero. No point near one passes the α test, so no grid is fine enough.",
  curve: "There seems to be a whole curve of zeros, so no grid is fine enough.",
  infinity: "The system seems to be degenerate at infinity, so no grid is fine enough.",
};

/** What the headline proves of the real projective zeros. */
function provedZeros(proved: Report | null): Explanation["zeros"] {
  if (proved?.zeros.some(({ multiplicity }) => multiplicity !== 1)) return "multiple";
  return proved !== null && proved.count !== null ? "simple" : "unknown";
}

/** The headline's report, if it is about the played system. */
function provedOfPlayed({ solveController: { shown, answer } }: App): Report | null {
  return shown.value.reading.asRead.square ? answer.value.report : null;
}

function knownZeros(app: App): Explanation["zeros"] {
  const proved = provedZeros(provedOfPlayed(app));
  return proved === "unknown" ? (app.explanation.value?.zeros ?? proved) : proved;
}

/** What ended the run, as a clause. */
export function stopClause(app: App, stopped: Stop): string {
  if (stopped !== "singular") return STOPS[stopped];
  const clauses = { simple: STOPS.precision, multiple: "it met a multiple zero", unknown: STOPS.singular };
  return clauses[knownZeros(app)];
}

function difficulty({ kappa, level }: Explanation, reached: number): ComponentChildren {
  if (kappa === null) return "it needs a finer grid at the spots marked ?.";
  return [
    "the condition number is ",
    tex`κ ≥ ${figure(outward(kappa, -1, 2), 2)}`,
    level !== null && level > reached && `, so a halt would take about level ${level}`,
    ".",
  ];
}

function reason(app: App, report: Report): ComponentChildren {
  const [zeros, explanation] = [knownZeros(app), app.explanation.value];
  const reached = report.levels.at(-1)?.level ?? 0;
  const { square } = app.solveController.shown.value.reading.asRead;
  const stop = `No count${square ? "" : " of the candidates"}: the run stops${reached > 0 ? ` at level ${reached}` : ""}`;
  const proved = provedOfPlayed(app);
  if (proved?.affine?.infinite)
    return `${stop}. The solutions are infinitely many, so no grid is fine enough.`;
  if (zeros === "multiple") {
    // If every solution is simple, the multiple zero is elsewhere.
    const isFar =
      typeof proved?.affine?.count === "number" &&
      proved.zeros.every(({ place, multiplicity }) => place !== "affine" || multiplicity === 1);
    return `${stop}. The ${square ? "" : "played "}system has a multiple zero${isFar ? " at infinity" : ""}. No point near it passes the α test, so no grid is fine enough.`;
  }
  if (report.rounding !== null && report.rounding.reference !== null)
    return `${stop}. With ${report.rounding.bits} bits, rounding keeps the tests from passing; at 53 bits they do.`;
  if (explanation === null) return `${stop}. Finding out why…`;
  const guess = report.unresolved.map(({ cause }) => GUESSES[cause]).find(Boolean);
  if (zeros === "unknown" && guess !== undefined) return `${stop}. ${guess}`;
  return [
    report.stopped === null ? stop : `${stop}, as ${stopClause(app, report.stopped)}`,
    zeros === "simple" ? ". No zero is multiple, but " : ". Here ",
    difficulty(explanation, reached),
    " ",
    <FitButton />,
  ];
}

export function StopReason(): JSX.Element {
  const app = useApp();
  const { report } = app.solveController.run.value;
  return <>{report && reason(app, report)}</>;
}
