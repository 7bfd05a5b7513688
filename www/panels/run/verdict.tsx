// How the run being played ends, wherever playback stands.

import type { JSX } from "preact";
import type { App } from "../../app.ts";
import { useApp } from "../../context.ts";
import { candidates } from "../../playback/candidates.ts";
import { stopClause } from "../../playback/stop-reason.tsx";
import { counted } from "../../ui/words.ts";
import type { Outcome } from "../../workers/session.ts";
import { useOutcomeAttributes } from "../outcome-attributes.ts";

function verdict(app: App, { status, report, failure }: Outcome, last: number | undefined): string {
  const isAdaptive = app.store.state.method.value === "adaptive";
  const reached = `${isAdaptive ? "round" : "level"} ${last}`;
  if (status === "error") return `This run failed: ${failure}.`;
  if (status === "running" || report === null) return "This run is being computed…";
  const { reading, answer } = app.solveController.latest.value;
  const { square } = reading.asRead;
  const returned = report.rounding?.returned ?? report.count;
  if (!isAdaptive && returned !== null) {
    const doubt = report.count === null ? ", which double precision does not confirm" : "";
    const found =
      square || report.count === null ? counted(returned, "zero") : candidates(report, answer.value.report);
    return `This replays a run that halts at ${reached} with ${found}${doubt}.`;
  }
  if (report.affine?.infinite)
    return `This run ends with infinitely many ${square ? "solutions proved" : "candidates"}.`;
  if (status === "complete") {
    const found = square
      ? `${counted(report.zeros.length, "zero")} proved`
      : candidates(report, answer.value.report);
    return `This run ends${last ? ` in ${reached}` : ""} with ${found}.`;
  }
  const why = report.stopped === null ? "" : `: ${stopClause(app, report.stopped)}`;
  return `This run gives no count${square ? "" : " of the candidates"}. It stopped${last ? ` after ${reached}` : ""}${why}.`;
}

export function Verdict(): JSX.Element {
  const app = useApp();
  const { run, snapshots } = app.solveController.latest.value;
  const element = useOutcomeAttributes<HTMLParagraphElement>((latest) => {
    const { status, report } = latest.run.value;
    return {
      status,
      count: status === "running" ? null : report?.count,
      level: latest.snapshots.value.at(-1)?.level,
    };
  });
  const last = snapshots.value.at(-1)?.level;
  return (
    <p id="verdict" class="hint" role="status" ref={element}>
      {app.reader.isOutdated.value ? "This run is of an earlier system." : verdict(app, run.value, last)}
    </p>
  );
}
