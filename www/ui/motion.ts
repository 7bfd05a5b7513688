// Animation and repainting, at most once for each frame of the screen.

import { type ReadonlySignal, effect, signal } from "@preact/signals-core";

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

export type Size = [number, number];

/** An element's size in CSS pixels; 0 while it is not displayed. */
export function sizeOf(element: Element): ReadonlySignal<Size> {
  const size = signal<Size>([0, 0]);
  new ResizeObserver(([entry]) => {
    if (entry !== undefined)
      size.value = [Math.round(entry.contentRect.width), Math.round(entry.contentRect.height)];
  }).observe(element);
  return size;
}

/** Gives a canvas one pixel for each of the device's, up to two to a CSS pixel. */
export function fit(canvas: HTMLCanvasElement, size: Size): HTMLCanvasElement {
  const [width = 1, height = 1] = size.map((side) =>
    Math.max(Math.round(side * Math.min(devicePixelRatio, 2)), 1),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  return canvas;
}
