// Mouse, touch and keyboard on the main picture: they move the camera or the probe.

import type { App } from "../app.ts";
import { hasModifier } from "../ui/keyboard.ts";

type Pixel = [number, number];

/** A press that moves less is a click. */
const SLACK = 5;
/** A browser decides within this distance whether a touch scrolls. */
const SCROLL_SLACK = 30;
/** A press this near the probe takes hold of it. */
const GRIP = 16;

const gap = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const between = (a: Pixel, b: Pixel): Pixel => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

const ARROWS: Record<string, Pixel> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ZOOMS: Record<string, number> = { "+": 1.5, "=": 1.5, "-": 1 / 1.5, _: 1 / 1.5 };

/** The wheel then scrolls the page, until the picture has been given the focus. */
const isInScrollingPage = (): boolean =>
  window.top !== window || document.documentElement.scrollHeight > window.innerHeight;

/** The browser is about to take this touch, which must not take the camera from the run first. */
const startsToScroll = ({ pointerType }: PointerEvent, from: Pixel, to: Pixel): boolean =>
  pointerType === "touch" &&
  gap(from, to) < SCROLL_SLACK &&
  Math.abs(to[1] - from[1]) > Math.abs(to[0] - from[0]);

function probePixels({ store, solveController, viewController }: App): Pixel[] {
  return solveController.shown.value.scene.locate(
    viewController.viewpoint.value,
    store.state.probe.value ?? [],
  );
}

/** Off the sphere, this removes the probe unless it is being dragged. */
function placeProbe(
  { store, solveController, viewController }: App,
  [x, y]: Pixel,
  isDragged: boolean,
): void {
  const probe = solveController.shown.value.scene.pick(viewController.viewpoint.value, x, y);
  if (probe !== null) viewController.takeOver();
  if (probe !== null || !isDragged) store.set({ probe });
}

function pressKey(app: App, { key, shiftKey }: KeyboardEvent): boolean {
  const { store, viewController } = app;
  const middle = between([0, 0], viewController.size.value);
  const [arrow, zoom] = [ARROWS[key], ZOOMS[key]];
  if (arrow !== undefined && shiftKey) {
    const [x, y] = probePixels(app)[0] ?? middle;
    placeProbe(app, [x + 6 * arrow[0], y + 6 * arrow[1]], true);
  } else if (arrow !== undefined)
    viewController.move(middle, [middle[0] - 30 * arrow[0], middle[1] - 30 * arrow[1]], 1);
  else if (zoom !== undefined) viewController.move(middle, middle, zoom);
  else if (key === "0") viewController.show(viewController.view.value);
  else if (key === "Enter") placeProbe(app, middle, false);
  else if (key === "Escape" && store.state.probe.value !== null) store.set({ probe: null });
  else return false;
  return true;
}

export function listenForGestures(app: App, canvas: HTMLCanvasElement): void {
  const { viewController } = app;
  const pointers = new Map<number, Pixel>();
  let gesture: "click" | "camera" | "probe" = "click";
  const pixelOf = ({ clientX, clientY }: MouseEvent): Pixel => {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const isOnProbe = (pixel: Pixel): boolean => probePixels(app).some((probe) => gap(probe, pixel) < GRIP);

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    gesture = pointers.size > 1 ? "camera" : isOnProbe(pixelOf(event)) ? "probe" : "click";
  });
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), pixelOf(event)];
    if (from === undefined) return void canvas.classList.toggle("on-probe", isOnProbe(to));
    if (gesture === "click" && (gap(from, to) < SLACK || startsToScroll(event, from, to))) return;
    pointers.set(event.pointerId, to);
    if (gesture === "probe") return placeProbe(app, to, true);
    gesture = "camera";
    viewController.isHeld.value = true;
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other === undefined) return viewController.move(from, to, 1);
    viewController.move(
      between(from, other),
      between(to, other),
      Math.max(gap(to, other), 8) / Math.max(gap(from, other), 8),
    );
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && gesture === "click") placeProbe(app, pixelOf(event), false);
  });
  canvas.addEventListener("lostpointercapture", (event) => {
    pointers.delete(event.pointerId);
    viewController.isHeld.value = false;
  });
  canvas.addEventListener(
    "wheel",
    (event) => {
      if (isInScrollingPage() && !event.ctrlKey && document.activeElement !== canvas) return;
      event.preventDefault();
      // A pinch on a trackpad comes as a wheel with Ctrl, in much smaller steps.
      const pixels =
        event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30) * (event.ctrlKey ? 4 : 1);
      viewController.move(
        pixelOf(event),
        pixelOf(event),
        Math.exp(-Math.max(Math.min(pixels, 300), -300) / 350),
      );
    },
    { passive: false },
  );
  // One finger up or down scrolls the page, as the style sheet allows. These touches are the picture's.
  canvas.addEventListener(
    "touchmove",
    (event) =>
      event.cancelable && (event.touches.length > 1 || gesture === "probe") && event.preventDefault(),
    { passive: false },
  );
  canvas.addEventListener("keydown", (event) => {
    if (!hasModifier(event) && pressKey(app, event)) event.preventDefault();
  });
}
