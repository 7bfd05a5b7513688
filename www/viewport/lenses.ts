// A magnified inset for each zero and unresolved region. Pressing one flies the main picture there.

import { computed, effect, signal } from "@preact/signals-core";
import type { App } from "../app.ts";
import type { Camera } from "../core.ts";
import { assign, bound, button, html, live } from "../ui/dom.ts";
import { emblem, zeroColor } from "../ui/icons.ts";
import { fit, repaint, sizeOf } from "../ui/motion.ts";

const MOST = 24;
/** Lenses take turns once they have had this long in a frame. */
const BUDGET_MS = 6;
/** A lens aims itself. */
const ANY_CAMERA: Camera = { eye: 0, turn: [0, 0, 0], pan: [0, 0], zoom: 1 };

export function lenses({ store, solveController, viewController }: App): HTMLElement {
  /** The landmarks that get a lens: an unresolved region is never crowded out. */
  const chosen = computed(() => {
    const numbered = solveController.landmarks.value.map(({ kind }, index) => ({ kind, index }));
    const unresolved = numbered.filter(({ kind }) => kind === "unresolved").slice(0, MOST / 3);
    return [...unresolved, ...numbered.filter(({ kind }) => kind === "zero")].slice(0, MOST);
  });
  const due = new Set<() => void>();
  let isRequested = false;
  const paintDue = (): void => {
    const end = performance.now() + BUDGET_MS;
    for (const paint of due) {
      due.delete(paint);
      paint();
      if (performance.now() > end) break;
    }
    isRequested = due.size > 0;
    if (isRequested) requestAnimationFrame(paintDue);
  };

  const lens = (place: number): HTMLElement => {
    const canvas = html("canvas", { "aria-hidden": true });
    const [size, isInSight] = [sizeOf(canvas), signal(false)];
    new IntersectionObserver(
      (entries) => (isInSight.value = entries.at(-1)?.isIntersecting ?? false),
    ).observe(canvas);
    const index = computed(() => chosen.value[place]?.index);
    const isZero = computed(() => chosen.value[place]?.kind === "zero");
    const renderParameters = computed(() => {
      return {
        ...viewController.moment.value,
        viewpoint: { size: size.value, camera: ANY_CAMERA, slice: viewController.slice.value },
      };
    });
    const paint = (): void => {
      if (index.value !== undefined && size.value[0] > 0)
        solveController.shown.value.scene.paint(fit(canvas, size.value), renderParameters.value, index.value);
    };
    repaint(() => {
      if (index.value === undefined || !isInSight.value) return undefined;
      void [renderParameters.value, solveController.landmarks.value, solveController.snapshots.value];
      return () => {
        due.add(paint);
        if (!isRequested) requestAnimationFrame(paintDue);
        isRequested = true;
      };
    });
    const press = (): void => {
      if (store.state.focus.value === index.value) viewController.show(viewController.view.value);
      else viewController.follow(index.value ?? 0);
    };
    const name = live(html("span", { class: "name" }), () =>
      isZero.value ? [emblem(index.value ?? 0), `${(index.value ?? 0) + 1}`] : "?",
    );
    const element = button({ class: "lens" }, press, canvas, name);
    effect(() => {
      const label = isZero.value
        ? `Zoom in on zero ${(index.value ?? 0) + 1}`
        : "Zoom in on an unresolved spot";
      assign(element, { hidden: index.value === undefined, "aria-label": label, title: label });
      element.style.setProperty("--own", isZero.value ? zeroColor(index.value ?? 0) : "var(--failing)");
    });
    return bound(element, () => ({ "aria-pressed": store.state.focus.value === index.value }));
  };

  const rest = live(html("p", { class: "hint" }), () => {
    const left = solveController.landmarks.value.length - chosen.value.length;
    if (left > 0) return `and ${left} more`;
    return (
      chosen.value.length === 0 &&
      solveController.answer.value.status === "complete" &&
      "No zeros, so no lenses."
    );
  });
  const strip = html(
    "div",
    { class: "lenses", role: "group", "aria-label": "Lenses" },
    Array.from({ length: MOST }, (_, place) => lens(place)),
    rest,
  );
  return bound(strip, () => ({ "data-lenses": Math.min(chosen.value.length, 4) }));
}
