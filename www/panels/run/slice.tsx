// For n ≥ 3: choosing the slice, by axes, through zeros, by dragging, or by a sweep.

import type { JSX, TargetedPointerEvent } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useApp } from "../../context.ts";
import type { AsRead } from "../../core.ts";
import { IconButton, Select } from "../../ui/controls.tsx";
import { useCanvas } from "../../ui/hooks.ts";
import { Emblem } from "../../ui/icons.tsx";
import { animate } from "../../ui/motion.ts";
import { rounded, superscript } from "../../ui/words.ts";

/** Radians a second. */
const SWEEP_SPEED = 0.3;
const MOST_ZEROS = 16;
/** A zero this near the slice is on it. */
const ON_SLICE = 1e-7;

/** Half a turn brings a slice back to itself. */
const wrapped = (angle: number): number => angle - Math.PI * Math.round(angle / Math.PI);

/** The slices that the first axis spans with two others, by name. */
function axial({ variables, homogeneous }: AsRead): [name: string, slice: number[]][] {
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

function Overview({ turn }: { turn(angle: number): void }): JSX.Element {
  const { store, solveController, viewController, theme } = useApp();
  const canvas = useCanvas(([side]) => {
    void solveController.landmarks.value;
    const [{ scene }, base, dark] = [
      solveController.shown.value,
      viewController.base.value,
      theme.isDark.value,
    ];
    const [normal, angle] = [store.state.normal.value, store.state.sweep.value];
    return base.length > 0
      ? (element) => scene.paintOverview(element, base, normal, angle, side, dark)
      : undefined;
  });
  const drag = ({
    currentTarget,
    type,
    offsetX,
    offsetY,
    pointerId,
  }: TargetedPointerEvent<HTMLCanvasElement>): void => {
    const middle = currentTarget.clientWidth / 2;
    if (type === "pointerdown") currentTarget.setPointerCapture(pointerId);
    if (currentTarget.hasPointerCapture(pointerId)) turn(Math.atan2(middle - offsetY, offsetX - middle));
  };
  const name = "The sphere from the side: the slice is the line, and the marks are the zeros.";
  return (
    <canvas
      ref={canvas}
      id="overview"
      role="img"
      aria-label={name}
      onPointerDown={drag}
      onPointerMove={drag}
    />
  );
}

/** A switch for each zero. The slice passes through the last three that were pressed. */
function ZeroSwitches(): JSX.Element {
  const { store, solveController, viewController } = useApp();
  const [{ scene }, landmarks] = [solveController.shown.value, solveController.landmarks.value];
  const [distances, chosen] = [scene.distances(viewController.slice.value), useRef<number[]>([])];
  const isOn = (index: number): boolean => (distances[index] ?? 1) < ON_SLICE;
  const press = (index: number): void => {
    const held = [...new Set([...chosen.current, ...distances.keys()])].filter(
      (other) => isOn(other) && other !== index,
    );
    chosen.current = (isOn(index) ? held : [index, ...held]).slice(0, 3);
    const points = chosen.current.flatMap((other) => landmarks[other]?.point ?? []);
    store.set({ slice: [...scene.sliceThrough(points)], sweep: 0, focus: null });
  };
  return (
    <div class="switches" role="group" aria-label="Zeros on the slice">
      {landmarks.slice(0, MOST_ZEROS).map(
        ({ kind }, index) =>
          kind === "zero" && (
            <button
              key={index}
              aria-pressed={isOn(index)}
              aria-label={`Slice through zero ${index + 1}`}
              title={isOn(index) ? "On the slice" : `${rounded(distances[index] ?? 0, 2)} rad from the slice`}
              onClick={() => press(index)}
            >
              <Emblem index={index} />
              {index + 1}
            </button>
          ),
      )}
    </div>
  );
}

function Panel({ n }: { n: number }): JSX.Element {
  const { store, solveController } = useApp();
  const { slice, sweep, normal } = store.state;
  const [isSweeping, setSweeping] = useState(false);
  const turn = (angle: number): void => {
    setSweeping(false);
    store.set({ sweep: Number(wrapped(angle).toFixed(4)), focus: null });
  };
  useLayoutEffect(() => {
    if (!isSweeping) return undefined;
    return animate((seconds) =>
      store.set({ sweep: wrapped(sweep.value + SWEEP_SPEED * seconds), focus: null }),
    );
  }, [isSweeping]);
  const planes = axial(solveController.shown.value.reading.asRead);
  const plane = planes.findIndex(([, each]) => each.join() === slice.value?.join());
  return (
    <section id="slice">
      <h2>The picture is a slice of S{superscript(n)}</h2>
      <div class="beside">
        <Overview turn={turn} />
        <div class="controls">
          <Select
            id="slice-axes"
            name="Slice"
            options={[
              ["zeros", "Through zeros"],
              ...planes.map(([name], index): [string, string] => [String(index), name]),
            ]}
            value={plane < 0 ? "zeros" : String(plane)}
            choose={(value) =>
              store.set({ slice: planes[Number(value)]?.[1] ?? null, sweep: 0, focus: null })
            }
          />
          {n > 3 && (
            <Select
              name="Direction of the sweep"
              options={Array.from({ length: n - 2 }, (_, index) => [String(index), `Direction ${index + 1}`])}
              value={String(normal.value)}
              choose={(value) => store.set({ normal: Number(value), sweep: 0 })}
            />
          )}
          <div class="sweep">
            <IconButton
              id="sweep-play"
              name={isSweeping ? "Stop the sweep" : "Sweep the slice"}
              icon={isSweeping ? "pause" : "play"}
              onClick={() => setSweeping(!isSweeping)}
            />
            <input
              id="sweep"
              type="range"
              min={-1.57}
              max={1.57}
              step={0.01}
              value={sweep.value}
              aria-label="Angle of the sweep"
              onInput={(event) => turn(event.currentTarget.valueAsNumber)}
            />
          </div>
          <p class="hint">From the side, the slice is a line. Drag it.</p>
        </div>
      </div>
      <ZeroSwitches />
    </section>
  );
}

export function SlicePanel(): JSX.Element | null {
  const n = useApp().solveController.dimension.value;
  return n < 3 ? null : <Panel n={n} />;
}
