// The choice of view and of field, above the picture.

import { effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import { type Field, type Projection, cameraBetween } from "../core.ts";
import { bound, button, html, select } from "../ui/dom.ts";

export function viewName(view: Projection, n: number): string {
  if (view === "sphere") return n === 1 ? "Circle" : "Globe";
  return view === "stereo" ? "Stereographic" : n === 1 ? "Affine line" : "Affine plane";
}

const FIELDS: [Field | "none", string][] = [
  ["none", "No field"],
  ["alpha", "Field: the α test"],
  ["kappa", "Field: κ(f, x)"],
  ["basins", "Field: Newton’s basins"],
];

/** A slider for the passage from the sphere to the affine chart, to stop wherever one likes. */
function passage({ store, solveController, viewController }: App): HTMLElement {
  const name = "From the sphere to the affine chart";
  const slider = html("input", {
    type: "range",
    min: 0,
    max: 1,
    step: 0.01,
    "aria-label": name,
    title: name,
    class: "passage-slider",
  });
  const eye = (): number => viewController.camera.value.eye;
  effect(() => {
    if (slider.valueAsNumber !== eye()) slider.valueAsNumber = eye();
  });
  slider.addEventListener("input", () => {
    const [{ scene }, views] = [solveController.shown.value, viewController.views.value];
    const along = slider.valueAsNumber * (views.length - 1);
    const leg = Math.min(Math.floor(along), views.length - 2);
    const [from = "sphere", to = "affine"] = views.slice(leg);
    viewController.place(cameraBetween(scene.home(from), scene.home(to), along - leg));
    store.set({ view: along - leg < 0.5 ? from : to });
  });
  return bound(slider, () => ({ hidden: solveController.dimension.value > 2 }));
}

export function toolbar(app: App): HTMLElement {
  const { store, solveController, viewController } = app;
  const tabs = (["sphere", "stereo", "affine"] as const).map((view) => {
    const tab = button({ "data-view": view }, () => viewController.show(view));
    effect(() => void (tab.textContent = viewName(view, solveController.dimension.value)));
    return bound(tab, () => ({
      hidden: !viewController.views.value.includes(view),
      "aria-pressed": viewController.view.value === view,
    }));
  });
  const field = select(
    { id: "field", "aria-label": "Field under the grid" },
    () => FIELDS,
    () => store.state.field.value ?? "none",
    (value) => store.set({ field: value === "none" ? null : value }),
  );
  return html(
    "div",
    { class: "toolbar" },
    html("div", { class: "tabs", role: "group", "aria-label": "View" }, tabs),
    passage(app),
    field,
  );
}
