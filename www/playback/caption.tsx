// One sentence on the step that is on show.

import type { ComponentChildren, JSX } from "preact";
import type { App } from "../app.ts";
import { useApp } from "../context.ts";
import { levelCaption, levelSummary } from "./level-captions.tsx";
import { solutions } from "./marks.tsx";
import { halts } from "./pace.ts";
import { roundCaption, roundSummary } from "./round-captions.tsx";
import { StopReason } from "./stop-reason.tsx";

function words({
  store: { state },
  solveController,
  player,
  reader,
  viewController,
}: App): ComponentChildren {
  const [snapshot, run] = [player.snapshot.value, solveController.run.value];
  if (reader.error.value !== null)
    return "The picture is of an earlier system. It will follow once the text can be read.";
  if (snapshot === undefined) {
    if (run.status === "running") return "Computing the first step…";
    return run.status === "partial" && state.method.value !== "adaptive" ? (
      <StopReason />
    ) : (
      "This run has no steps to show."
    );
  }
  const { homogeneous, square } = solveController.shown.value.reading.asRead;
  const proved = solveController.answer.value.report;
  const [phase, end] = [player.phase.value, player.isLastPhase.value ? run : null];
  if (end !== null && viewController.notes.value.bare)
    return (
      <>
        The run is over. Exact algebra proves that the {solutions("solutions")} are infinitely many, which no
        list of candidates could show.
      </>
    );
  // Phases that repeat pass too quickly for a sentence each.
  const isQuick = state.playing.value && !player.isNews.value;
  if (snapshot.kind === "round")
    return isQuick
      ? roundSummary(snapshot)
      : roundCaption(snapshot, phase, { end, isSquare: square, proved });
  if (isQuick) return levelSummary(snapshot);
  if (end?.report && !halts(snapshot)) return <StopReason />;
  return levelCaption(snapshot, phase, {
    isFirst: player.index.value === 0,
    dimension: solveController.dimension.value,
    isHomogeneous: homogeneous,
    isSquare: square,
    showsOpen: !state.hidden.value.includes("open"),
    run: run.report,
    proved,
  });
}

export function Caption(): JSX.Element {
  return <p id="caption">{words(useApp())}</p>;
}
