// For n ≥ 3: choosing the slice, by axes, through zeros, by dragging, or by a sweep.

import { computed, effect, signal } from "@preact/signals-core";
import type { App } from "../app.ts";
import { bound, button, html, live, select } from "../ui/dom.ts";
import { emblem, icon } from "../ui/icons.ts";
import { rounded, superscript } from "../ui/words.ts";
import { animate, fit, repaint, sizeOf } from "../ui/motion.ts";

/** Radians a second. */
const SWEEP_SPEED = 0.3;
const MOST_ZEROS = 16;
/** A zero this near the slice is on it. */
const ON_SLICE = 1e-7;

/** Half a turn brings a slice back to itself. */
const wrapped = (angle: number): number => angle - Math.PI * Math.round(angle / Math.PI);

/** The slices that the first axis spans with two others, by name. */
function axial({ solveController }: App): [name: string, slice: number[]][] {
  const { variables, homogeneous } = solveController.asRead.value;
  const names = homogeneous ? variables : ["1", ...variables];
  const axis = (index: number): number[] => names.map((_, place) => Number(place === index));
  return names.flatMap((first, a) =>
    names.flatMap((second, b): [string, number[]][] => {
      const name = homogeneous
        ? `The span of ${names[0]}, ${first}, ${second}`
        : `The ${first}–${second} plane`;
      return a > 0 && b > a ? [[name, [0, a, b].flatMap(axis)]] : [];
    }),
  );
}

function overview(
  { store, solveController, viewController, theme }: App,
  turn: (angle: number) => void,
): HTMLElement {
  const canvas = html("canvas", {
    id: "overview",
    role: "img",
    "aria-label": "The sphere from the side: the slice is the line, and the marks are the zeros.",
  });
  const size = sizeOf(canvas);
  repaint(() => {
    void solveController.landmarks.value;
    const [{ scene }, [side], base, dark] = [
      solveController.shown.value,
      size.value,
      viewController.base.value,
      theme.isDark.value,
    ];
    const [normal, angle] = [store.state.normal.value, store.state.sweep.value];
    return side > 0 && base.length > 0
      ? () => scene.paintOverview(fit(canvas, [side, side]), base, normal, angle, side, dark)
      : undefined;
  });
  const drag = ({ offsetX, offsetY, pointerId }: PointerEvent): void => {
    const middle = size.value[0] / 2;
    if (canvas.hasPointerCapture(pointerId)) turn(Math.atan2(middle - offsetY, offsetX - middle));
  };
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    drag(event);
  });
  canvas.addEventListener("pointermove", drag);
  return canvas;
}

/** A switch for each zero. The slice passes through the last three that were pressed. */
function zeroSwitches({ store, solveController, viewController }: App): HTMLElement {
  const distances = computed(() => {
    void solveController.landmarks.value;
    return solveController.shown.value.scene.distances(viewController.slice.value);
  });
  let chosen: number[] = [];
  const isOn = (index: number): boolean => (distances.value[index] ?? 1) < ON_SLICE;
  const switches = Array.from({ length: MOST_ZEROS }, (_, index) => {
    const press = (): void => {
      const held = [...new Set([...chosen, ...distances.value.keys()])].filter(
        (other) => isOn(other) && other !== index,
      );
      chosen = (isOn(index) ? held : [index, ...held]).slice(0, 3);
      const points = chosen.flatMap((other) => solveController.landmarks.value[other]?.point ?? []);
      store.set({
        slice: [...solveController.shown.value.scene.sliceThrough(points)],
        sweep: 0,
        focus: null,
      });
    };
    return bound(button({}, press, emblem(index), `${index + 1}`), () => ({
      hidden: solveController.landmarks.value[index]?.kind !== "zero",
      "aria-pressed": isOn(index),
      "aria-label": `Slice through zero ${index + 1}`,
      title: isOn(index) ? "On the slice" : `${rounded(distances.value[index] ?? 0, 2)} rad from the slice`,
    }));
  });
  return html("div", { class: "switches", role: "group", "aria-label": "Zeros on the slice" }, switches);
}

export function slicePanel(app: App): HTMLElement {
  const { store, solveController } = app;
  const { slice, sweep, normal } = store.state;
  const isSweeping = signal(false);
  const turn = (angle: number): void => {
    isSweeping.value = false;
    store.set({ sweep: Number(wrapped(angle).toFixed(4)), focus: null });
  };
  effect(() => {
    if (!isSweeping.value || solveController.dimension.value < 3) return undefined;
    return animate((seconds) =>
      store.set({ sweep: wrapped(sweep.value + SWEEP_SPEED * seconds), focus: null }),
    );
  });

  const planes = computed(() => axial(app));
  const choice = select(
    { id: "slice-axes", "aria-label": "Slice" },
    () => [
      ["zeros", "Through zeros"],
      ...planes.value.map(([name], index): [string, string] => [String(index), name]),
    ],
    () =>
      String(planes.value.findIndex(([, plane]) => plane.join() === slice.value?.join())).replace(
        "-1",
        "zeros",
      ),
    (value) => store.set({ slice: planes.value[Number(value)]?.[1] ?? null, sweep: 0, focus: null }),
  );
  const slider = html("input", {
    id: "sweep",
    type: "range",
    min: -1.57,
    max: 1.57,
    step: 0.01,
    "aria-label": "Angle of the sweep",
  });
  slider.addEventListener("input", () => turn(slider.valueAsNumber));
  effect(() => void (slider.valueAsNumber = sweep.value));
  const play = live(
    button({ id: "sweep-play", class: "plain" }, () => (isSweeping.value = !isSweeping.value)),
    () => icon(isSweeping.value ? "pause" : "play"),
  );
  bound(play, () => ({ "aria-label": isSweeping.value ? "Stop the sweep" : "Sweep the slice" }));
  const direction = select(
    { "aria-label": "Direction of the sweep" },
    () =>
      Array.from({ length: Math.max(solveController.dimension.value - 2, 0) }, (_, index) => [
        String(index),
        `Sweep direction ${index + 1}`,
      ]),
    () => String(normal.value),
    (value) => store.set({ normal: Number(value), sweep: 0 }),
  );
  bound(direction, () => ({ hidden: solveController.dimension.value < 4 }));

  const heading = live(html("h2"), () => `A slice of S${superscript(solveController.dimension.value)}`);
  const controls = html(
    "div",
    { class: "controls" },
    choice,
    direction,
    html("div", { class: "sweep" }, play, slider),
    html("p", { class: "hint" }, "From the side, the slice is a line. Drag it."),
  );
  const section = html(
    "section",
    { id: "slice" },
    heading,
    html("div", { class: "beside" }, overview(app, turn), controls),
    zeroSwitches(app),
  );
  return bound(section, () => ({ hidden: solveController.dimension.value < 3 }));
}
