// Animation and repainting, at most once for each frame of the screen.

import { effect } from "@preact/signals";

export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** Calls `tick` with the seconds since the last frame, until the returned function is called. */
export function animate(tick: (seconds: number) => void): () => void {
  let last = performance.now();
  let request = requestAnimationFrame(function frame(now) {
    request = requestAnimationFrame(frame);
    // A hidden tab gets no frames; it takes up where it left off.
    const seconds = Math.min(Math.max(now - last, 0) / 1000, 0.1);
    last = now;
    tick(seconds);
  });
  return () => cancelAnimationFrame(request);
}

/** Like `effect`, but `prepare` only reads signals, and the painting that it returns waits for a frame. */
export function repaint(prepare: () => (() => void) | undefined): () => void {
  let paint: (() => void) | undefined;
  let isRequested = false;
  return effect(() => {
    paint = prepare();
    if (!isRequested) {
      isRequested = true;
      requestAnimationFrame(() => {
        isRequested = false;
        paint?.();
      });
    }
    return () => void (paint = undefined);
  });
}
