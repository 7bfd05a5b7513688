// Moves along the snapshots that have been computed, forwards or backwards.

import { type ReadonlySignal, batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Step } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { animate, prefersStillness } from "../ui/motion.ts";
import type { Snapshot } from "../workers/session.ts";
import type { SolveController } from "../workers/solve-controller.ts";
import { isNews, seconds as phaseSeconds } from "./pace.ts";

const REFINEMENT = ["Grid", "Exclude", "α test", "Merge", "Halt?"];
const ROUND = ["Cells", "Exclude", "Prove"];

/** The most of the next phase that one frame plays. */
const NEXT_PHASE = 0.02;
/** A step by hand takes at most this long, and the camera's time: its caption stays to be read. */
const LONGEST_STEP_SECONDS = 1.6;

/** The state in which a new system starts: playing, or at its end for those who prefer no motion. */
export function opening(): { step: "start" | "end"; playing: boolean } {
  return prefersStillness() ? { step: "end", playing: false } : { step: "start", playing: true };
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
  /** The phase on show is a finished run's last. */
  readonly isLastPhase: ReadonlySignal<boolean>;
  /** It shows something for the first time. */
  readonly isNews: ReadonlySignal<boolean>;
  /** The time that the camera needs in it. */
  readonly cameraSeconds = signal(0);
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
    this.isLastPhase = computed(
      () => solveController.run.value.status !== "running" && this.current.value + 1 >= this.length.value,
    );
    this.isNews = computed(() =>
      isNews(solveController.snapshots.value, this.index.value, this.phase.value, this.isLastPhase.value),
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

  /** The step on show, as "Level 4, Grid". */
  stepName(): string | undefined {
    const [snapshot, phase] = [this.snapshot.value, this.phases.value[this.phase.value]];
    return snapshot && `${snapshot.kind === "round" ? "Round" : "Level"} ${snapshot.level}, ${phase}`;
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

  /** Phases a second. */
  #rate(longest = Infinity): number {
    const own = phaseSeconds(this.snapshot.value, this.phase.value, this.isNews.value);
    return this.speed.value / Math.max(Math.min(own, longest), this.cameraSeconds.value);
  }

  #advance(seconds: number): void {
    // A quick phase's pace must not carry on into a slow one.
    const limit = Math.min(this.current.value + 1 + NEXT_PHASE, this.length.value);
    this.position.value = Math.min(this.position.value + seconds * this.#rate(), limit);
    if (this.isAtEnd.value) this.#store.set({ step: "end", playing: false });
  }

  #approach(seconds: number): void {
    const left = this.#goal.value - this.position.value;
    // Steps that pile up, and steps back, go faster.
    const stride =
      seconds * this.#rate(LONGEST_STEP_SECONDS) * Math.max(left < 0 ? 3 : 1, 2 * Math.abs(left) - 1);
    if (Math.abs(left) <= stride) this.#glide.value = null;
    else this.position.value += Math.sign(left) * stride;
  }
}
