// The main picture, and what lies over it.

import { effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import { button, html, live } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { tex } from "../ui/math.ts";
import { companion } from "./companion.ts";
import { listenForGestures } from "./gestures.ts";
import { fieldKey } from "./legend.ts";
import { fit, repaint, sizeOf } from "../ui/motion.ts";

const HELP =
  "The picture. Arrow keys move it, plus and minus zoom, and 0 resets it. " +
  "Enter places a probe, Shift with the arrow keys moves the probe, and Escape removes it.";

function zoomButtons({ viewController }: App): HTMLElement {
  const zoom = (factor: number) => (): void => {
    const [width, height] = viewController.size.value;
    viewController.fly(() => viewController.move([width / 2, height / 2], [width / 2, height / 2], factor));
  };
  const named = (name: string): Record<string, string> => ({ "aria-label": name, title: name });
  return html(
    "div",
    { class: "zoom" },
    button(named("Zoom in"), zoom(2.5), icon("plus")),
    button(named("Zoom out"), zoom(0.4), icon("minus")),
    button(named("Reset the view"), () => viewController.show(viewController.view.value), icon("home")),
  );
}

function renderNotes({ viewController }: App): HTMLElement {
  return live(html("p", { class: "render-notes" }), () => {
    const { sampled, vanishing } = viewController.notes.value;
    return [
      vanishing.map((equation) => html("span", {}, tex`f_${equation + 1} = 0`, " on this whole slice")),
      sampled && html("span", {}, "A sample is drawn"),
    ];
  });
}

export function picture(app: App): HTMLElement {
  const { solveController, viewController } = app;
  const canvas = html("canvas", { id: "picture", tabindex: 0, role: "application", "aria-label": HELP });
  const size = sizeOf(canvas);
  effect(() => {
    if (size.value.every((side) => side > 0)) viewController.size.value = size.value;
  });
  repaint(() => {
    const [{ scene, revision }, renderParameters] = [
      solveController.shown.value,
      { ...viewController.renderParameters.value, draft: viewController.isHeld.value },
    ];
    void revision.value;
    return () => {
      const notes = scene.paint(fit(canvas, renderParameters.viewpoint.size), renderParameters);
      if (!renderParameters.draft && JSON.stringify(notes) !== JSON.stringify(viewController.notes.value))
        viewController.notes.value = notes;
    };
  });
  listenForGestures(app, canvas);
  return html(
    "div",
    { class: "picture" },
    canvas,
    zoomButtons(app),
    renderNotes(app),
    fieldKey(app),
    companion(app),
  );
}
