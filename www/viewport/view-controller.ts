// Decides what the picture shows: the moment of the run, the slice, and the camera with its flights.

import { type ReadonlySignal, batch, computed, effect, signal, untracked } from "@preact/signals-core";
import {
  type Camera,
  type RenderNotes,
  type Projection,
  type RenderParameters,
  type Viewpoint,
  cameraBetween,
} from "../core.ts";
import type { Conditioning } from "../workers/condition.ts";
import type { Player } from "../playback/player.ts";
import type { SolveController } from "../workers/solve-controller.ts";
import type { Store } from "../state/store.ts";
import { type Size, animate, prefersStillness } from "../ui/motion.ts";
import type { Theme } from "../ui/theme.ts";

type Pixel = [number, number];

/** A snapshot past the last shows the bare sphere. */
const NO_SNAPSHOT = 1 << 20;

/** A signal that keeps its value while the new one is equal, so that nothing is repainted for it. */
function steady<Value>(compute: () => Value): ReadonlySignal<Value> {
  const text = computed(() => JSON.stringify(compute()));
  return computed(() => JSON.parse(text.value) as Value);
}

export class ViewController {
  /** The main picture's. */
  readonly size = signal<Size>([600, 600]);
  /** Multiplies the thickness of marks and the size of their text. */
  readonly emphasis = signal(1);
  /** The visitor has hold of the camera, so the main picture is a quick draft. */
  readonly isHeld = signal(false);
  /** What the last picture left out. */
  readonly notes = signal<RenderNotes>({ sampled: false, vanishing: [] });
  /** The views that suit the dimension; the first is the default. */
  readonly views: ReadonlySignal<Projection[]>;
  readonly view: ReadonlySignal<Projection>;
  /** The slice before its sweep, and after. */
  readonly base: ReadonlySignal<number[]>;
  readonly slice: ReadonlySignal<number[]>;
  /** The render parameters without their viewpoint. */
  readonly moment: ReadonlySignal<Omit<RenderParameters, "viewpoint">>;
  /** The camera on the screen, which trails the state's during a flight. */
  readonly camera: ReadonlySignal<Camera>;
  readonly viewpoint: ReadonlySignal<Viewpoint>;
  /** The main picture, for the canvas and for export. */
  readonly renderParameters: ReadonlySignal<RenderParameters>;

  readonly #store: Store;
  readonly #solveController: SolveController;
  readonly #flight = signal<{ from: Camera; seconds: number } | null>(null);
  readonly #flown = signal(0);

  constructor(
    store: Store,
    solveController: SolveController,
    player: Player,
    theme: Theme,
    { enclosure }: Conditioning,
  ) {
    const { state } = store;
    this.#store = store;
    this.#solveController = solveController;
    this.views = computed(() => {
      const n = solveController.dimension.value;
      return n === 1 ? ["sphere", "affine"] : n === 2 ? ["sphere", "stereo", "affine"] : ["stereo", "sphere"];
    });
    this.view = computed(
      () => this.views.value.find((view) => view === state.view.value) ?? this.views.value[0] ?? "sphere",
    );
    this.base = steady(() => {
      const n = solveController.dimension.value;
      if (n < 3) return [];
      if (state.slice.value?.length === 3 * (n + 1)) return state.slice.value;
      return [
        ...solveController.shown.value.scene.sliceThrough(
          solveController.landmarks.value.flatMap((landmark) => landmark.point),
        ),
      ];
    });
    this.slice = steady(() => {
      const [base, angle] = [this.base.value, state.sweep.value];
      return base.length === 0 || angle === 0
        ? base
        : [...solveController.shown.value.scene.swept(base, state.normal.value, angle)];
    });

    // A step that is about to be computed is not worth a flash of the steps before it.
    const isAwaited = computed(() => {
      const { status, progress } = solveController.run.value;
      const isAhead = !state.playing.value && player.position.value >= player.length.value;
      return status === "running" && progress === null && isAhead;
    });
    this.moment = computed(() => ({
      snapshot: isAwaited.value ? NO_SNAPSHOT : player.index.value,
      time: player.position.value - player.index.value * player.phases.value.length,
      hidden: state.hidden.value,
      field: state.field.value,
      probe: state.probe.value,
      peak: enclosure.value?.point ?? null,
      dark: theme.isDark.value,
      emphasis: this.emphasis.value,
      draft: false,
    }));

    const target = steady(() => {
      const [{ scene }, landmarks, focus] = [
        solveController.shown.value,
        solveController.landmarks.value,
        state.focus.value,
      ];
      const camera = state.camera.value ?? scene.home(this.view.value);
      if (focus === null || focus >= landmarks.length) return camera;
      const viewpoint = { size: this.size.value, camera, slice: this.slice.value };
      return scene.closeUp({ ...this.moment.value, viewpoint }, focus) ?? camera;
    });
    this.camera = computed(() => {
      if (this.#flight.value === null) return target.value;
      const t = this.#flown.value;
      return cameraBetween(this.#flight.value.from, target.value, t * t * (3 - 2 * t));
    });
    this.viewpoint = computed(() => ({
      size: this.size.value,
      camera: this.camera.value,
      slice: this.slice.value,
    }));
    this.renderParameters = computed(() => ({ ...this.moment.value, viewpoint: this.viewpoint.value }));

    effect(() => {
      const flight = this.#flight.value;
      if (flight === null) return undefined;
      return animate((seconds) => {
        const flown = this.#flown.value + seconds / flight.seconds;
        if (flown < 1) this.#flown.value = flown;
        else this.#flight.value = null;
      });
    });
  }

  /** Makes a change of state, and flies the camera to wherever that puts it. */
  fly(change: () => void): void {
    untracked(() => {
      const [from, n] = [this.camera.value, this.#solveController.dimension.value];
      this.#flight.value = null;
      change();
      if (prefersStillness() || n !== this.#solveController.dimension.value) return;
      const to = this.camera.value;
      const seconds =
        0.5 + 1.9 * Math.abs(to.eye - from.eye) + 0.08 * Math.abs(Math.log(to.zoom / from.zoom));
      batch(() => {
        this.#flown.value = 0;
        this.#flight.value = { from, seconds: Math.min(seconds, 2.6) };
      });
    });
  }

  /** Flies to a view's starting camera. */
  show(view: Projection): void {
    this.fly(() => this.#store.set({ view, camera: null, focus: null }));
  }

  /** Flies to a landmark, and follows it from level to level. A slice that misses it is moved. */
  follow(focus: number): void {
    const [{ scene }, landmarks] = [this.#solveController.shown.value, this.#solveController.landmarks.value];
    const landmark = landmarks[focus];
    if (landmark === undefined) return;
    if ((scene.distances(this.slice.value)[focus] ?? 0) > 1e-14) {
      const slice = [...scene.sliceThrough([landmark, ...landmarks].flatMap(({ point }) => point))];
      this.#store.set({ slice, sweep: 0 });
    }
    // What is at infinity is not in the affine view.
    const view = scene.closeUp(this.renderParameters.value, focus) === null ? "sphere" : this.view.value;
    this.fly(() => this.#store.set({ view, camera: null, focus }));
  }

  /** Puts the camera somewhere at once. */
  place(camera: Camera): void {
    batch(() => {
      this.#flight.value = null;
      this.#store.set({ camera, focus: null });
    });
  }

  /** Takes one pixel of the picture to another, and magnifies about it. */
  move(from: Pixel, to: Pixel, factor: number): void {
    this.place(this.#solveController.shown.value.scene.moved(this.viewpoint.value, from, to, factor));
  }
}
