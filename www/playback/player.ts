// Moves along the snapshots that have been computed, forwards or backwards.

import { type ReadonlySignal, batch, computed, effect, signal, untracked } from "@preact/signals-core";
import type { Step } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { animate, prefersStillness } from "../ui/motion.ts";
import type { Snapshot } from "../workers/session.ts";
import type { SolveController } from "../workers/solve-controller.ts";

const REFINEMENT = ["Grid", "Exclude", "α test", "Merge", "Halt?"];
const ROUND = ["Cells", "Exclude", "Prove"];

/** Seconds for a phase. One in which nothing happens passes quickly. */
function duration(snapshot: Snapshot | undefined, phase: number): number {
  // The adaptive method can take hundreds of rounds.
  if (snapshot?.kind !== "level") return Math.min(0.7, 6 / (snapshot?.level ?? 1));
  return (snapshot.components === 0 ? [0.8, 1.1, 0.25, 0.15, 0.5] : [0.8, 0.9, 0.9, 1.6, 0.8])[phase] ?? 1;
}

export class Player {
  /** The phases played, with a fraction. */
  readonly position = signal(0);
  readonly speed = signal(1);
  /** The names of a snapshot's phases. */
  readonly phases: ReadonlySignal<readonly string[]>;
  /** The phases computed so far. */
  readonly length: ReadonlySignal<number>;
  /** The phase on show, counted from 0 over all snapshots. */
  readonly current: ReadonlySignal<number>;
  /** The snapshot on show, from 0. */
  readonly index: ReadonlySignal<number>;
  readonly snapshot: ReadonlySignal<Snapshot | undefined>;
  /** The phase on show within its snapshot, from 0. */
  readonly phase: ReadonlySignal<number>;
  readonly isAtEnd: ReadonlySignal<boolean>;
  /** The visitor has left playback to itself, so a new system should play too. */
  isUntouched: boolean;

  readonly #store: Store;
  readonly #solveController: SolveController;
  readonly #goal: ReadonlySignal<number>;
  /** The step being approached with motion, as the store holds it. */
  readonly #glide = signal<Step | null>(null);

  constructor(store: Store, solveController: SolveController) {
    const { playing, step, method } = store.state;
    this.#store = store;
    this.#solveController = solveController;
    this.isUntouched = playing.peek();
    this.phases = computed(() => (method.value === "adaptive" ? ROUND : REFINEMENT));
    this.length = computed(() => solveController.snapshots.value.length * this.phases.value.length);
    this.current = computed(() =>
      Math.max(Math.ceil(Math.min(this.position.value, this.length.value)) - 1, 0),
    );
    this.index = computed(() => Math.floor(this.current.value / this.phases.value.length));
    this.snapshot = computed(() => solveController.snapshots.value[this.index.value]);
    this.phase = computed(() => this.current.value % this.phases.value.length);
    this.isAtEnd = computed(
      () => solveController.run.value.status !== "running" && this.position.value >= this.length.value,
    );
    this.#goal = computed(() => this.#positionOf(step.value));

    // A new run or a new step moves the playhead, even while it plays.
    const origin = computed(() => [solveController.shown.value, method.value, step.value]);
    effect(() => {
      if (origin.value[2] !== this.#glide.peek()) this.position.value = this.#goal.peek();
    });
    effect(() => {
      if (playing.value) {
        this.isUntouched = true;
        return animate((seconds) => this.#advance(seconds));
      }
      if (this.#glide.value === step.value) return animate((seconds) => this.#approach(seconds));
      this.position.value = this.#goal.value;
      return undefined;
    });
  }

  play(): void {
    if (this.isAtEnd.peek()) this.position.value = 0;
    this.#store.set({ playing: true });
  }

  pause(): void {
    this.glideTo(this.stepAt(this.current.peek() + 1));
  }

  toggle(): void {
    if (this.#store.state.playing.peek()) this.pause();
    else this.play();
  }

  /** Plays one phase, or takes one back. */
  move(by: 1 | -1): void {
    const from = this.#store.state.playing.peek() ? this.current.peek() + 1 : this.#goal.peek();
    this.glideTo(this.stepAt(from + by));
  }

  /** Pauses at a step. */
  jumpTo(step: Step): void {
    this.isUntouched = false;
    batch(() => {
      this.#glide.value = null;
      this.#store.set({ step, playing: false });
    });
  }

  /** Plays to a step, forwards or backwards, and pauses there. */
  glideTo(step: Step): void {
    batch(() => {
      this.jumpTo(step);
      if (!prefersStillness()) this.#glide.value = this.#store.state.step.peek();
    });
  }

  /** The step at which this many phases are over. */
  stepAt(position: number): Step {
    return untracked(() => {
      const [phases, last] = [this.phases.value.length, Math.min(position, this.length.value) - 1];
      const snapshot = this.#solveController.snapshots.value[Math.floor(last / phases)];
      if (snapshot === undefined) return "start";
      const isEnd = position >= this.length.value && this.#solveController.run.value.status !== "running";
      return isEnd ? "end" : { level: snapshot.level, phase: (last % phases) + 1 };
    });
  }

  /** As near to a step as the snapshots computed so far allow. */
  #positionOf(step: Step): number {
    const [snapshots, phases, length] = [
      this.#solveController.snapshots.value,
      this.phases.value.length,
      this.length.value,
    ];
    if (step === "end") return length;
    if (step === "start") return this.#store.state.playing.value ? 0 : Math.min(1, length);
    const index = snapshots.findIndex((snapshot) => snapshot.level >= step.level);
    return index < 0 ? length : index * phases + Math.min(step.phase, phases);
  }

  #rate(): number {
    return this.speed.value / duration(this.snapshot.value, this.phase.value);
  }

  #advance(seconds: number): void {
    this.position.value = Math.min(this.position.value + seconds * this.#rate(), this.length.value);
    if (this.isAtEnd.value) this.#store.set({ step: "end", playing: false });
  }

  #approach(seconds: number): void {
    const left = this.#goal.value - this.position.value;
    // Steps that pile up, and steps back, go faster.
    const stride = seconds * this.#rate() * Math.max(left < 0 ? 3 : 1, 2 * Math.abs(left) - 1);
    if (Math.abs(left) <= stride) this.#glide.value = null;
    else this.position.value += Math.sign(left) * stride;
  }
}
