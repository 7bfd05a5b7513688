// What the marks and colours mean. Each entry of the legend switches its layer.

import type { App } from "../app.ts";
import type { Layer } from "../core.ts";
import { type Child, bound, button, html, live, svg } from "../ui/dom.ts";
import { tex } from "../ui/math.ts";

const DISC = "M2 8a6 6 0 1 0 12 0a6 6 0 1 0-12 0";
const CELL = "M2.5 2.5h11v11h-11z";
const DOT = "M6 8a2 2 0 1 0 4 0a2 2 0 1 0-4 0";

/** A swatch's outline and its words, for the paper's methods and, if they differ, for the adaptive one. */
type Look = [outline: string, words: () => Child];

const ENTRIES: [Layer, Look, (Look | null)?][] = [
  ["curves", ["M1 12C6 0 10 16 15 4", () => tex`f_i = 0`]],
  ["grid", [DOT, () => "grid point"], null],
  ["open", [CELL, () => "still open"]],
  ["exclusion", [DISC, () => "no zero here"], [CELL, () => "no zero here"]],
  ["failing", ["M4 4l8 8M12 4l-8 8", () => "fails (ii)"], [CELL, () => "unresolved"]],
  ["balls", [DISC + DOT, () => "a zero in this ball"], [CELL, () => "exactly one zero"]],
  ["zeros", ["M4 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0", () => "zero"]],
  ["axes", ["M1 8h14", () => "axes, ∞"]],
];

export function legend({ store, solveController }: App): HTMLElement {
  const { hidden, method } = store.state;
  const entries = ENTRIES.map(([layer, paper, adaptive = paper]) => {
    const look = (): Look | null => (method.value === "adaptive" ? adaptive : paper);
    const toggle = (): void => {
      store.set({
        hidden: hidden.value.includes(layer)
          ? hidden.value.filter((each) => each !== layer)
          : [...hidden.value, layer],
      });
    };
    const entry = live(button({ "data-layer": layer, title: "Show or hide" }, toggle), () => {
      const [d, words] = look() ?? paper;
      const isGraph = layer === "curves" && solveController.dimension.value === 1;
      return [
        svg("svg", { viewBox: "0 0 16 16", "aria-hidden": true }, svg("path", { d })),
        html("span", {}, isGraph ? ["graph of ", tex`f`] : words()),
      ];
    });
    return bound(entry, () => ({ hidden: look() === null, "aria-pressed": !hidden.value.includes(layer) }));
  });
  return html("div", { class: "legend", role: "group", "aria-label": "Legend and layers" }, entries);
}

/** The ends of the ramps are those of `range` in src/render/layers/field.rs. */
export function fieldKey({ store }: App): HTMLElement {
  const { field } = store.state;
  const ramp = (name: Child, ticks: string[]): Child => [
    html("div", {}, name),
    html("div", { class: "ramp" }),
    html(
      "div",
      { class: "ticks" },
      ticks.map((tick) => html("span", {}, tick)),
    ),
  ];
  const key = live(html("div", { class: "field-key" }), () => [
    field.value === "alpha" && ramp(tex`\bar α(f, x)`, ["100", "1", "0.01"]),
    field.value === "kappa" && ramp(tex`κ(f, x)`, ["1", "10", "100"]),
    field.value === "basins" &&
      html("div", {}, "Newton’s method goes to the zero of this colour; paler is slower."),
    html("div", { class: "certified" }, tex`\bar α < α_∗`),
  ]);
  return bound(key, () => ({ hidden: field.value === null }));
}
