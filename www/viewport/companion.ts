// A corner of the picture: the other view in small, or on the way there, how one becomes the other.

import { computed, effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import type { Projection } from "../core.ts";
import { assign, bound, button, html, live, svg } from "../ui/dom.ts";
import { fit, repaint, sizeOf } from "../ui/motion.ts";
import { viewName } from "./toolbar.ts";

function otherView({ solveController, viewController, theme }: App): HTMLElement {
  const canvas = html("canvas", { "aria-hidden": true });
  const size = sizeOf(canvas);
  const other = computed((): Projection => {
    const { views, view } = viewController;
    return (
      views.value.findLast((each) => each !== view.value && (view.value === "sphere" || each === "sphere")) ??
      "sphere"
    );
  });
  repaint(() => {
    const { scene } = solveController.shown.value;
    void solveController.landmarks.value;
    const viewpoint = {
      size: size.value,
      camera: scene.home(other.value),
      slice: viewController.slice.value,
    };
    const dark = theme.isDark.value;
    return size.value[0] > 0
      ? () => scene.paintThumbnail(fit(canvas, viewpoint.size), viewpoint, dark)
      : undefined;
  });
  const name = live(html("span"), () => viewName(other.value, solveController.dimension.value));
  return button({ class: "companion" }, () => viewController.show(other.value), canvas, name);
}

/** The sphere from the side: rays from the eye carry its points to the plane that touches it. */
function sideView({ viewController }: App): HTMLElement {
  const angles = [-90, -60, -30, 0, 30, 60, 90].map((degrees) => (degrees * Math.PI) / 180);
  const rays = angles.map((angle) => svg("path", { class: Math.abs(angle) > 1.5 ? "ray far" : "ray" }));
  const eye = svg("circle", { class: "eye", r: 0.1 });
  effect(() => {
    const t = Math.max(viewController.camera.value.eye, 1e-3);
    if (t === 1e-3 || t === 1) return;
    const depth = (1 - t) / t;
    assign(eye, { cy: depth });
    angles.forEach((angle, place) => {
      const landing = Math.sin(angle) / (1 - t + t * Math.cos(angle));
      assign(rays[place] ?? eye, { d: `M0 ${depth}L${landing} -1` });
    });
  });
  const diagram = svg(
    "svg",
    { viewBox: "-3 -1.3 6 2.7", "aria-hidden": true },
    svg("circle", { class: "ball", r: 1 }),
    rays,
    svg("path", { class: "plane", d: "M-3-1H3" }),
    angles.map((angle) =>
      svg("circle", { class: "point", r: 0.06, cx: Math.sin(angle), cy: -Math.cos(angle) }),
    ),
    eye,
  );
  const words =
    "As the eye sinks to the centre, the dashed rays turn parallel to the plane: their points go to infinity.";
  return html("figure", { class: "passage" }, diagram, html("figcaption", {}, words));
}

export function companion(app: App): HTMLElement {
  const { solveController, viewController } = app;
  const isBetween = computed(
    () => ![0, 0.5, 1].includes(viewController.camera.value.eye) && solveController.dimension.value < 3,
  );
  return html(
    "div",
    { class: "corner" },
    bound(otherView(app), () => ({ hidden: isBetween.value || solveController.dimension.value > 2 })),
    bound(sideView(app), () => ({ hidden: !isBetween.value })),
  );
}
