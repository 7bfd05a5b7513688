// A close-up of each zero, rejected candidate and unresolved region, and of the nearest miss. Pressing one flies the main picture there.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { useApp } from "../context.ts";
import type { Camera, Landmark } from "../core.ts";
import { useCanvas } from "../ui/hooks.ts";
import { Emblem, zeroColor } from "../ui/icons.tsx";
import { Swatch } from "./question-marks.tsx";
import { showLandmark } from "./show-landmark.ts";

const MOST = 24;
/** Lenses take turns once they have had this long in a frame. */
const BUDGET_MS = 5;
/** A lens aims itself. */
const ANY_CAMERA: Camera = { eye: 0, turn: [0, 0, 0], pan: [0, 0], zoom: 1 };

/** For each lens that is out of date, what paints it. */
const due = new Map<HTMLCanvasElement, () => void>();

function paintDue(): void {
  const end = performance.now() + BUDGET_MS;
  for (const [canvas, paint] of due) {
    due.delete(canvas);
    if (canvas.isConnected) paint();
    if (performance.now() > end) break;
  }
  if (due.size > 0) requestAnimationFrame(paintDue);
}

const NAMES = {
  rejected: "a rejected candidate",
  miss: "the nearest miss",
  unresolved: "an unresolved spot",
};

function Lens({ index, kind, multiplicity }: Landmark & { index: number }): JSX.Element {
  const { store, solveController, viewController } = useApp();
  const isInSight = useSignal(false);
  const canvas = useCanvas((size) => {
    if (!isInSight.value) return undefined;
    const { shown, landmarks, snapshots, runStatus } = solveController;
    void [
      viewController.moment.value,
      viewController.slice.value,
      landmarks.value,
      snapshots.value,
      runStatus.value,
    ];
    return (element) => {
      if (due.size === 0) requestAnimationFrame(paintDue);
      due.set(element, () => {
        const viewpoint = { size, camera: ANY_CAMERA, slice: viewController.slice.value };
        if (index < landmarks.value.length)
          shown.value.scene.paint(element, { ...viewController.moment.value, viewpoint }, index);
      });
    };
  });
  useLayoutEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => (isInSight.value = entries.at(-1)?.isIntersecting ?? false),
    );
    if (canvas.current !== null) observer.observe(canvas.current);
    return () => observer.disconnect();
  }, []);
  const label = `Zoom in on ${kind === "zero" ? `zero ${index + 1}` : NAMES[kind]}`;
  const color =
    kind === "zero" ? zeroColor(index) : `var(--${kind === "unresolved" ? "failing" : "rejected"})`;
  const isFocus = store.state.focus.value === index;
  return (
    <button
      class="lens"
      aria-label={label}
      title={label}
      aria-pressed={isFocus}
      style={{ "--own": color }}
      onClick={() =>
        isFocus ? viewController.show(viewController.view.value) : showLandmark(viewController, index)
      }
    >
      <canvas ref={canvas} aria-hidden="true" />
      <span class="name">
        {kind === "zero" && [<Emblem index={index} isRinged={multiplicity !== 1} />, index + 1]}
        {kind === "unresolved" && "?"}
        {(kind === "rejected" || kind === "miss") && <Swatch mark={kind} />}
      </span>
    </button>
  );
}

export function Lenses(): JSX.Element | null {
  const { solveController, reader } = useApp();
  const numbered = solveController.landmarks.value.map((landmark, index) => ({ ...landmark, index }));
  // An unresolved region is never crowded out.
  const unresolved = numbered.filter(({ kind }) => kind === "unresolved").slice(0, MOST / 3);
  const chosen = [...unresolved, ...numbered.filter(({ kind }) => kind !== "unresolved")].slice(0, MOST);
  if (chosen.length === 0) return null;
  return (
    <section id="lenses" class={reader.isOutdated.value ? "outdated" : undefined}>
      <h2>
        Close-ups
        {chosen.length < numbered.length && (
          <span>
            {chosen.length} of {numbered.length}
          </span>
        )}
      </h2>
      <div class="lenses">
        {chosen.map((lens) => (
          <Lens key={lens.index} {...lens} />
        ))}
      </div>
    </section>
  );
}
