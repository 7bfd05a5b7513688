// From the text to answers: reads each edit, and sets the workers on it.

import { type ReadonlySignal, type Signal, computed, effect, signal, untracked } from "@preact/signals-core";
import { type AsRead, type Diagnostic, type Method, type CountRequest, Scene } from "../core.ts";
import { FIRST_STATE } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { messageOf } from "../ui/words.ts";
import { WorkerClient } from "./client.ts";
import { Session } from "./session.ts";

/** The time that a count gets at first. */
const FIRST_SECONDS = 15;
/** The old picture waits this long for the new answer, so that quick edits do not flicker. */
const HANDOVER_MS = 80;
/** The run to be played waits until a slider has rested this long, which leaves the time to the answer. */
const SLIDER_REST_MS = 150;

/** What the core threw on reading a text or a file. */
export function diagnosticOf(thrown: unknown): Diagnostic {
  if (typeof thrown === "object" && thrown !== null && "span" in thrown) return thrown as Diagnostic;
  return { message: messageOf(thrown), hint: null, line: 1, column: 1, span: { start: 0, end: 0 } };
}

export class SolveController {
  /** The last text that could be read, as it was read. */
  readonly asRead: Signal<AsRead>;
  /** Why the present text cannot be read. */
  readonly error = signal<Diagnostic | null>(null);
  /** The editor holds an edit that is not yet in the state. */
  readonly isEdited = signal(false);
  /** The session that the workers are on. */
  readonly latest: Signal<Session>;
  /** The session on the screen: `latest`, or for a moment the one before. */
  readonly shown: Signal<Session>;
  /** The time that a count may take. Raising it counts again. */
  readonly seconds = signal(FIRST_SECONDS);
  /** How long the last reading took. */
  readingMs = 0;
  /** True while a slider changes the text. */
  isSliding = false;

  readonly dimension: ReadonlySignal<number> = computed(() => this.shown.value.dimension);
  readonly answer = computed(() => this.shown.value.answer.value);
  readonly run = computed(() => this.shown.value.run.value);
  readonly snapshots = computed(() => this.shown.value.snapshots.value);
  readonly landmarks = computed(() => this.shown.value.landmarks.value);

  readonly #store: Store;
  #handover: number | undefined;

  constructor(store: Store) {
    const { text, normalize, method, within, bits } = store.state;
    const scene = new Scene(FIRST_STATE.text, FIRST_STATE.normalize);
    this.#store = store;
    this.asRead = signal(scene.asRead());
    this.latest = signal(
      new Session(FIRST_STATE.text, FIRST_STATE.normalize, scene, this.asRead.value.equations.length),
    );
    this.shown = signal(this.latest.value);
    effect(() => {
      const [typed, isScaled] = [text.value, normalize.value];
      untracked(() => this.#read(typed, isScaled));
    });
    this.#handOver();

    const [answers, runs] = [new WorkerClient(), new WorkerClient()];
    effect(() => {
      const session = this.latest.value;
      const request = {
        ...this.request(session, "adaptive"),
        within: within.value,
        seconds: this.seconds.value,
      };
      return answers.run(
        { kind: "count", request, snapshots: false },
        untracked(() => session.expectAnswer()),
      );
    });
    effect(() => {
      const session = this.latest.value;
      const request = { ...this.request(session, method.value), seconds: this.seconds.value };
      if (method.value === "adaptive") request.within = within.value;
      if (method.value === "paper-fp") request.bits = bits.value;
      const listener = untracked(() => session.expectRun());
      const start = (): (() => void) => runs.run({ kind: "count", request, snapshots: true }, listener);
      if (!this.isSliding) return start();
      let cancel = (): void => window.clearTimeout(timer);
      const timer = window.setTimeout(() => (cancel = start()), SLIDER_REST_MS);
      return () => cancel();
    });
    effect(() => {
      if (this.latest.value.answer.value.status !== "running") this.#handOver();
    });
  }

  /** A request to count a session's system, with the state's settings. */
  request({ text, normalize }: Session, method: Method): CountRequest {
    const bits = method === "paper-fp" ? this.#store.state.bits.peek() : FIRST_STATE.bits;
    return { text, normalize, method, bits, within: null, seconds: FIRST_SECONDS };
  }

  #read(text: string, normalize: boolean): void {
    const started = performance.now();
    let scene: Scene;
    try {
      scene = new Scene(text, normalize);
    } catch (thrown) {
      this.error.value = diagnosticOf(thrown);
      return;
    } finally {
      this.readingMs = performance.now() - started;
    }
    const [asRead, last] = [scene.asRead(), this.latest.peek()];
    this.error.value = null;
    this.asRead.value = asRead;
    if (normalize === last.normalize && scene.hasSystemOf(last.scene)) return scene.free();
    this.seconds.value = FIRST_SECONDS;
    this.latest.value = new Session(text, normalize, scene, asRead.equations.length);
    if (last !== this.shown.peek()) last.scene.free();
    if (asRead.equations.length !== this.shown.peek().dimension) return this.#handOver();
    this.#handover ??= window.setTimeout(() => this.#handOver(), HANDOVER_MS);
  }

  #handOver(): void {
    window.clearTimeout(this.#handover);
    this.#handover = undefined;
    const [old, next] = [this.shown.peek(), this.latest.peek()];
    if (old === next) return;
    this.shown.value = next;
    // Effects that are already under way may still hold the old scene.
    queueMicrotask(() => old.scene.free());
  }
}
