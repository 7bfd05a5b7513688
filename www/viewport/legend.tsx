// What the colours mean, and the one mark that the step in hand is about.

import type { JSX } from "preact";
import { useApp } from "../context.ts";
import type { Layer } from "../core.ts";
import { PHASE, halts } from "../playback/pace.ts";
import { Emblem } from "../ui/icons.tsx";
import type { Snapshot } from "../workers/session.ts";
import { LayerName } from "./layers.tsx";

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
  const all: Layer[] = ["curves", "open", "exclusion", ...marks];
  const hidden = store.state.hidden.value;
  const ringed = hidden.includes("zeros")
    ? -1
    : solveController.landmarks.value.findIndex(({ multiplicity }) => multiplicity !== 1);
  // A fifth entry would take a second line from the picture.
  const layers = all.filter((layer) => !hidden.includes(layer)).slice(ringed < 0 ? -4 : -3);
  return (
    <ul class="legend" aria-label="Legend">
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
      {viewController.notes.value.sampled && !isQuick && <li class="sampled">a sample is drawn</li>}
    </ul>
  );
}
