// Sizes, canvases and scrolling, for components.

import { type ReadonlySignal, useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { repaint } from "./motion.ts";

export type Size = [number, number];
type Ref<Target> = RefObject<Target | null>;

/** An element's size in CSS pixels; 0 while it is not displayed. */
export function useSize(element: Ref<Element>): ReadonlySignal<Size> {
  const size = useSignal<Size>([0, 0]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry !== undefined)
        size.value = [Math.round(entry.contentRect.width), Math.round(entry.contentRect.height)];
    });
    if (element.current !== null) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return size;
}

/** Gives a canvas one pixel for each of the device's, up to two to a CSS pixel. */
export function sized(canvas: HTMLCanvasElement, size: Size): HTMLCanvasElement {
  const [width = 1, height = 1] = size.map((side) =>
    Math.max(Math.round(side * Math.min(devicePixelRatio, 2)), 1),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  return canvas;
}

/**
 * A canvas that is painted at the next frame whenever its size, a signal that `prepare` reads, or one of
 * `inputs` changes.
 */
export function useCanvas(
  prepare: (size: Size) => ((canvas: HTMLCanvasElement) => void) | undefined,
  inputs: unknown[] = [],
): Ref<HTMLCanvasElement> {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  useLayoutEffect(
    () =>
      repaint(() => {
        const paint = size.value.every((side) => side > 0) ? prepare(size.value) : undefined;
        return paint && (() => canvas.current && paint(sized(canvas.current, size.value)));
      }),
    inputs,
  );
  return canvas;
}

/** Scrolls an element into sight. In an iframe that would scroll the page around it too. */
export function reveal(element: Element | null): void {
  if (window.top === window) element?.scrollIntoView({ block: "nearest" });
}

/** For a panel that a press has just opened: it comes into sight. One that a link opens stays put. */
export function useRevealed<Target extends Element>(): Ref<Target> {
  const element = useRef<Target>(null);
  useLayoutEffect(() => {
    if (document.activeElement?.closest("#panels, #picture")) reveal(element.current);
  }, []);
  return element;
}
