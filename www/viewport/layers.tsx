// The picture's layers, each with its swatch and its meaning.

import type { JSX } from "preact";
import { useApp } from "../context.ts";
import type { Layer } from "../core.ts";

const CELL = "M2.5 2.5h11v11h-11z";
const DOT = "M6 8a2 2 0 1 0 4 0a2 2 0 1 0-4 0";
const DISC = "M2 8a6 6 0 1 0 12 0a6 6 0 1 0-12 0";

type Look = [outline: string, words: string];

/** For the paper's methods and, if it differs, for the adaptive one. */
const LOOKS: Record<Layer, [Look, (Look | null)?]> = {
  curves: [["M1 12C6 0 10 16 15 4", "the equations"]],
  open: [
    [CELL, "may hold a zero"],
    [CELL, "still open"],
  ],
  exclusion: [[CELL, "no zero here"]],
  grid: [[DOT, "grid point"], null],
  failing: [
    ["M4 4l8 8M12 4l-8 8", "undecided"],
    [CELL, "unresolved"],
  ],
  balls: [
    [DISC + DOT, "vertex"],
    [CELL, "exactly one zero"],
  ],
  zeros: [["M4 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "zero"]],
  axes: [["M1 8h14", "axes, infinity"]],
};

/** The layers that the method being played has. */
export function useLayers(): Layer[] {
  const isAdaptive = useApp().store.state.method.value === "adaptive";
  return (Object.keys(LOOKS) as Layer[]).filter((layer) => !isAdaptive || LOOKS[layer][1] !== null);
}

export function LayerName({ layer }: { layer: Layer }): JSX.Element {
  const [paper, adaptive] = LOOKS[layer];
  const isAdaptive = useApp().store.state.method.value === "adaptive";
  const [outline, words] = (isAdaptive && adaptive) || paper;
  const kind = layer === "balls" && !isAdaptive ? "balls vertex" : layer;
  return (
    <>
      <svg class={`swatch ${kind}`} viewBox="0 0 16 16" aria-hidden="true">
        <path d={outline} />
      </svg>
      {words}
    </>
  );
}
