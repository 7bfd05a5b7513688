// What the workers have found, for a lesson's words.

import type { App } from "../../app.ts";
import { type Facts, known } from "./lesson.ts";

const HALTING_PHASE = 4;

/** `null` while a worker is still on the view in hand. */
export function factsOf({ store: { state }, reader, solveController, player, condition }: App): Facts | null {
  const { answer, run, snapshots, scene } = solveController.latest.value;
  const [proved, played] = [answer.value, run.value];
  const isEnclosed = !state.kappa.value || condition.enclosure.value !== null;
  if (proved.status === "running" || played.status === "running" || !isEnclosed) return null;
  if (reader.isPending.value || solveController.latest.value !== solveController.shown.value) return null;
  const levels = snapshots.value.filter((snapshot) => snapshot.kind === "level");
  const { played: equations, parameters } = reader.reading.value.asRead;
  return {
    proved: known(proved.report),
    run: known(played.report),
    bits: state.bits.value,
    degree: Math.max(...equations.map(({ degree }) => degree)),
    shown: () => ({ ...known(levels[player.index.value]), isJudged: player.phase.value === HALTING_PHASE }),
    level: (wanted) => known(levels.find(({ level }) => level === wanted)),
    last: () => known(levels.at(-1)),
    probe: () => known(scene.inspect(state.probe.value ?? [])),
    kappa: () => known(condition.enclosure.value),
    parameter: () => known(parameters[0]).value,
  };
}
