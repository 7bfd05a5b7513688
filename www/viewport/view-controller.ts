// Decides what the picture shows: the moment of the run, the slice, and the camera with its flights.

import { type ReadonlySignal, batch, computed, effect, signal, untracked } from "@preact/signals";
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
import type { Size } from "../ui/hooks.ts";
import { animate, prefersStillness } from "../ui/motion.ts";
import type { Theme } from "../ui/theme.ts";

type Pixel = [number, number];

/** A snapshot past the last shows the bare sphere. */
const NO_SNAPSHOT = 1 << 20;
/** The story's camera takes this long to magnify e times, and at most so long for one move. */
const SECONDS_PER_ZOOM = 0.9;
const LONGEST_MOVE_SECONDS = 3;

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
  readonly notes = signal<RenderNotes>({ sampled: false, vanishing: [], marks: [], bare: false });
  /** The views that suit the dimension; the first is the default. */
  readonly views: ReadonlySignal<Projection[]>;
  readonly view: ReadonlySignal<Projection>;
  /** The slice before its sweep, and after. */
  readonly base: ReadonlySignal<number[]>;
  readonly slice: ReadonlySignal<number[]>;
  /** The render parameters without their viewpoint. */
  readonly moment: ReadonlySignal<Omit<RenderParameters, "viewpoint">>;
  /** The camera goes where the run's action is. */
  readonly isFollowing: ReadonlySignal<boolean>;
  /** The landmark that the picture is a close-up of. */
  readonly subject: ReadonlySignal<number | null>;
  /** The camera that shows the whole view. */
  readonly home: ReadonlySignal<Camera>;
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
    this.view = computed(() => {
      // Conditions and roots are about the visitor's own line or plane.
      const wanted =
        state.view.value ?? (solveController.shown.value.reading.asRead.square ? null : "affine");
      return this.views.value.find((view) => view === wanted) ?? this.views.value[0] ?? "sphere";
    });
    this.base = steady(() => {
      const n = solveController.dimension.value;
      if (n < 3) return [];
      if (state.slice.value?.length === 3 * (n + 1)) return state.slice.value;
      const { scene, reading } = solveController.shown.value;
      if (!reading.asRead.square) void solveController.snapshots.value;
      return [...scene.sliceThrough(solveController.landmarks.value.flatMap(({ point }) => point))];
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

    this.home = steady(() => {
      void solveController.landmarks.value;
      return solveController.shown.value.scene.home(this.view.value);
    });
    // A probe would be lost from sight.
    this.isFollowing = computed(
      () =>
        state.follow.value && [state.camera, state.focus, state.probe].every(({ value }) => value === null),
    );
    const story = computed(() => (this.isFollowing.value ? this.#storyAt(this.moment.value) : null));
    const focus = computed(() => {
      const index = state.focus.value;
      return index !== null && index < solveController.landmarks.value.length ? index : null;
    });
    this.subject = computed(() => focus.value ?? story.value?.subject ?? null);
    const target = steady(() => {
      const camera = state.camera.value ?? story.value?.camera ?? this.home.value;
      if (focus.value === null) return camera;
      const viewpoint = { size: this.size.value, camera, slice: this.slice.value };
      return (
        solveController.shown.value.scene.closeUp({ ...this.moment.value, viewpoint }, focus.value) ?? camera
      );
    });
    effect(() => {
      const [snapshot, phase] = [player.index.value, player.phase.value];
      const zoomAt = (time: number): number =>
        this.#storyAt({ ...this.moment.peek(), snapshot, time }).camera.zoom;
      const change = this.isFollowing.value ? Math.abs(Math.log(zoomAt(phase + 1) / zoomAt(phase))) : 0;
      player.cameraSeconds.value = Math.min(SECONDS_PER_ZOOM * change, LONGEST_MOVE_SECONDS);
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

  #storyAt(moment: Omit<RenderParameters, "viewpoint">): { camera: Camera; subject: number | null } {
    const { shown, snapshots, landmarks, runStatus } = this.#solveController;
    void [snapshots.value, landmarks.value, runStatus.value];
    const viewpoint = { size: this.size.value, camera: this.home.value, slice: this.slice.value };
    return shown.value.scene.story({ ...moment, viewpoint });
  }

  /** Makes a change of state, and flies the camera to wherever that puts it. */
  fly(change: () => void): void {
    untracked(() => {
      const from = this.camera.value;
      this.#flight.value = null;
      change();
      if (prefersStillness()) return;
      const to = this.camera.value;
      const seconds =
        0.5 + 1.9 * Math.abs(to.eye - from.eye) + 0.08 * Math.abs(Math.log(to.zoom / from.zoom));
      batch(() => {
        this.#flown.value = 0;
        this.#flight.value = { from, seconds: Math.min(seconds, 2.6) };
      });
    });
  }

  /** Flies to another view, and lets go of the camera. */
  show(view: Projection): void {
    this.fly(() => this.#store.set({ view, camera: null, focus: null }));
  }

  /** Flies to the whole view, and stays there. */
  showWhole(): void {
    this.fly(() => this.#store.set({ camera: null, focus: null, follow: false }));
  }

  /** Hands the camera back to the run. */
  followAction(): void {
    this.fly(() => this.#store.set({ camera: null, focus: null, probe: null, follow: true }));
  }

  /** Keeps the camera where it is, if the run has taken it somewhere. */
  takeOver(): void {
    if (this.isFollowing.peek() && this.subject.peek() !== null) this.place(this.camera.peek());
  }

  /** Flies to a landmark, and stays on it from level to level. A slice that misses it is moved. */
  focusOn(focus: number): void {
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
