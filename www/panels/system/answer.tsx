// The headline: the adaptive method's proved answer, whichever method is being played.

import type { JSX } from "preact";
import { useApp } from "../../context.ts";
import { Icon } from "../../ui/icons.tsx";
import { counted, grouped } from "../../ui/words.ts";
import type { Outcome } from "../../workers/session.ts";
import { useOutcomeAttributes } from "../outcome-attributes.ts";
import { claim } from "./claim.ts";

function Headline({ outcome, within }: { outcome: Outcome; within: number | null }): JSX.Element {
  const { status, report, progress, failure } = outcome;
  if (status === "error")
    return (
      <>
        <p class="headline">No answer</p>
        <p>The computation failed twice: {failure}.</p>
      </>
    );
  const isInfinite = report?.affine?.infinite === true;
  const work = status === "running" && !isInfinite && progress !== null && (
    <p class="hint">
      {counted(progress.evaluated, "cell")} examined, {grouped(progress.open)} to go
    </p>
  );
  if (report === null || (status === "running" && report.zeros.length === 0 && !isInfinite))
    return (
      <>
        <p class="headline">Counting…</p>
        {work}
      </>
    );
  const { number, isLowerBound, detail } = claim(report, within);
  const noun = `${report.homogeneous ? "real projective zero" : "real solution"}${number === 1 ? "" : "s"}`;
  const isBoxed = status === "complete" && report.affine?.count === null;
  const badge = {
    running: "Still counting",
    partial: "Partial answer",
    complete: [<Icon name="tick" />, isBoxed ? "Proved in a box" : "Proved"],
  }[isInfinite ? "complete" : status];
  return (
    <>
      <p class="badge">{badge}</p>
      <p class="headline">
        {number === null
          ? "No count"
          : isInfinite
            ? `Infinitely many ${noun}`
            : [
                isLowerBound && "At least ",
                <strong>{grouped(number)}</strong>,
                ` ${noun}`,
                isBoxed && " found",
              ]}
      </p>
      {detail && <p>{detail}</p>}
      {work}
    </>
  );
}

function MoreWork(): JSX.Element | null {
  const { answer, seconds } = useApp().solveController;
  const { stopped, affine } = answer.value.report ?? {};
  if (affine?.infinite) return null;
  if (stopped === "memory")
    return (
      <p class="hint">More work would not fit in this page’s memory. The zerosphere command can use more.</p>
    );
  if (stopped !== "time") return null;
  return (
    <p class="hint">
      The {seconds.value} s ran out.{" "}
      <button class="link" onClick={() => (seconds.value *= 4)}>
        Try for {4 * seconds.value} s
      </button>
    </p>
  );
}

export function Answer(): JSX.Element {
  const { store, solveController, reader } = useApp();
  const element = useOutcomeAttributes<HTMLDivElement>(
    ({
      answer: {
        value: { status, report },
      },
    }) => ({
      status,
      count: (report?.affine ?? report)?.count,
      infinite: report?.affine?.infinite || undefined,
    }),
  );
  return (
    <div id="answer" ref={element}>
      {reader.isOutdated.value ? (
        <p class="headline">{reader.error.value === null ? "Reading…" : "No answer yet"}</p>
      ) : (
        <>
          <Headline outcome={solveController.answer.value} within={store.state.within.value} />
          <MoreWork />
        </>
      )}
    </div>
  );
}
