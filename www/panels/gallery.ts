// The gallery of examples, and the note on the one that is open.

import { type App, opening } from "../app.ts";
import { Scene } from "../core.ts";
import { EXAMPLES, type Example, SHELVES } from "../examples.ts";
import { withFeatureKeys } from "../state/feature-keys.ts";
import { FIRST_STATE } from "../state/state.ts";
import { button, html, live } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { type Size, fit } from "../ui/motion.ts";

const SKETCH: Size = [96, 96];

function sketch({ state }: Example, dark: boolean): HTMLCanvasElement {
  const canvas = fit(html("canvas", { "aria-hidden": true }), SKETCH);
  const scene = new Scene(state.text, true);
  const coordinates = scene.asRead().equations.length + 1;
  // A slice in general position, which every equation crosses.
  const slice = [
    ...scene.sliceThrough(
      Array.from({ length: 3 * coordinates }, (_, k) =>
        k % (coordinates + 1) === 0 ? 0.9 : 0.25 * Math.sin(k),
      ),
    ),
  ];
  scene.paintThumbnail(
    canvas,
    { size: SKETCH, camera: scene.home(coordinates > 3 ? "stereo" : "sphere"), slice },
    dark,
  );
  scene.free();
  return canvas;
}

export function galleryButton({ store, address, theme }: App): HTMLElement {
  const dialog = html("dialog", { id: "gallery", "aria-label": "Examples" });
  dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
  const card = (example: Example): HTMLElement => {
    const open = (): void => {
      dialog.close();
      address.go({
        ...FIRST_STATE,
        ...withFeatureKeys(store, { lesson: null }),
        ...opening(),
        ...example.state,
      });
    };
    const words = html(
      "span",
      {},
      html("strong", {}, example.name),
      html("span", { class: "hint" }, example.note),
    );
    return button({ class: "card" }, open, sketch(example, theme.isDark.value), words);
  };
  const show = (): void => {
    const close = button({ class: "plain", "aria-label": "Close" }, () => dialog.close(), icon("close"));
    const shelves = SHELVES.map(({ name, examples }) => [
      html("h3", {}, name),
      html("div", { class: "shelf" }, examples.map(card)),
    ]);
    dialog.replaceChildren(html("div", {}, html("h2", {}, "Examples", close), shelves));
    dialog.showModal();
  };
  document.body.append(dialog);
  return button({ id: "examples", class: "primary", "aria-haspopup": "dialog" }, show, "Examples");
}

/** A slider changes only the value in a `let` line. */
const shape = (text: string): string => text.replaceAll(/^(let \w+ =) \S+/gm, "$1");

export function exampleNote({ store }: App): HTMLElement {
  return live(html("div", { id: "note" }), () => {
    const text = store.state.text.value;
    const example =
      text.length < 1000 ? EXAMPLES.find(({ state }) => shape(state.text) === shape(text)) : undefined;
    return [
      example && html("p", {}, html("strong", {}, `${example.name}. `), example.note),
      html(
        "p",
        { class: "hint" },
        "Drag the picture to move it, and scroll or pinch to zoom. Click any point to inspect it.",
      ),
    ];
  });
}
