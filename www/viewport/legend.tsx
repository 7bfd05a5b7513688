// What the colours mean, and the one mark that the step in hand is about.

import type { JSX } from "preact";
import { useApp } from "../context.ts";
import type { Layer } from "../core.ts";
import { PHASE, halts } from "../playback/pace.ts";
import { Emblem } from "../ui/icons.tsx";
import type { Snapshot } from "../workers/session.ts";
import { LayerName } from "./layers.tsx";
import { MarkName } from "./question-marks.tsx";

/** The entries that fit. One more would take a line from the picture. */
const ONE_LINE = 4;
const TWO_LINES = 8;

/** `phase` is `null` while phases pass too quickly to name a mark for each. */
function marksOf(snapshot: Snapshot | undefined, phase: number | null): Layer[] {
  if (snapshot === undefined) return [];
  if (snapshot.kind === "round") return snapshot.zeros > 0 ? ["balls"] : [];
  if (phase === PHASE.grid) return ["grid"];
  if (halts(snapshot)) return [phase === PHASE.halt ? "zeros" : "balls"];
  if (snapshot.components === 0 || phase === PHASE.exclude) return ["failing"];
  return ["failing", "balls"];
}

export function Legend(): JSX.Element {
  const { store, solveController, player, viewController } = useApp();
  const isQuick = store.state.playing.value && !player.isNews.value;
  const marks = marksOf(player.snapshot.value, isQuick ? null : player.phase.value);
  const { marks: own, bare, sampled } = viewController.notes.value;
  const { square } = solveController.shown.value.reading.asRead;
  const all: Layer[] = bare ? ["curves"] : ["curves", "open", "exclusion", ...marks];
  const hidden = store.state.hidden.value;
  const ringed = hidden.includes("zeros")
    ? -1
    : solveController.landmarks.value.findIndex(({ multiplicity }) => multiplicity !== 1);
  const room = (square ? ONE_LINE : TWO_LINES) - own.length - Number(ringed >= 0);
  const layers = all.filter((layer) => !hidden.includes(layer)).slice(-Math.max(room, 1));
  return (
    <ul class={square ? "legend" : "legend two-lines"} aria-label="Legend">
      {layers.map((layer) => (
        <li key={layer}>
          <LayerName layer={layer} />
        </li>
      ))}
      {ringed >= 0 && (
        <li>
          <Emblem index={ringed} isRinged />
          multiple zero
        </li>
      )}
      {own.map((mark) => (
        <li key={mark}>
          <MarkName mark={mark} />
        </li>
      ))}
      {sampled && !isQuick && <li class="sampled">a sample is drawn</li>}
    </ul>
  );
}
