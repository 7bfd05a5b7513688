// From readings to answers: sets the workers on each new system.

import { type Signal, batch, computed, effect, signal, untracked } from "@preact/signals";
import type { CountRequest, Method } from "../core.ts";
import { FIRST_STATE } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { WorkerClient } from "./client.ts";
import type { Reader, Reading } from "./reader.ts";
import { Session } from "./session.ts";

/** The time that a count gets at first. */
const FIRST_SECONDS = 15;
/** The old picture waits this long for the new answer, so that quick edits do not flicker. */
const HANDOVER_MS = 80;
/** The run to be played waits so long for the answer, which its work and its repaints would delay. */
const HEAD_START_MS = 50;
/** The run to be played waits until a slider has rested this long, which leaves the time to the answer. */
const SLIDER_REST_MS = 150;

export class SolveController {
  /** The session that the workers are on. */
  readonly latest: Signal<Session>;
  /** The session on the screen: `latest`, or for a moment the one before. */
  readonly shown: Signal<Session>;
  /** The time that a count may take. Raising it counts again. */
  readonly seconds = signal(FIRST_SECONDS);
  /** The last text that a slider wrote. */
  slidText: string | undefined;

  readonly dimension = computed(() => this.shown.value.dimension);
  readonly answer = computed(() => this.shown.value.answer.value);
  readonly run = computed(() => this.shown.value.run.value);
  readonly runStatus = computed(() => this.run.value.status);
  readonly snapshots = computed(() => this.shown.value.snapshots.value);
  readonly landmarks = computed(() => this.shown.value.landmarks.value);

  readonly #store: Store;
  #handover: number | undefined;

  constructor(store: Store, reader: Reader) {
    const { method, within, bits } = store.state;
    this.#store = store;
    this.latest = signal(new Session(reader.reading.peek()));
    this.shown = signal(this.latest.peek());
    effect(() => {
      const reading = reader.reading.value;
      untracked(() => batch(() => this.#take(reading)));
    });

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
      const isSlid = session.reading.text === this.slidText;
      let cancel: (() => void) | undefined;
      const begin = (): void => void (cancel ??= start());
      const timer = window.setTimeout(begin, isSlid ? SLIDER_REST_MS : HEAD_START_MS);
      const unwatch = effect(() => void (!isSlid && session.answer.value.status !== "running" && begin()));
      return () => {
        window.clearTimeout(timer);
        unwatch();
        cancel?.();
      };
    });
    effect(() => {
      if (this.latest.value.answer.value.status !== "running") this.#handOver();
    });
  }

  /** A request to count a session's system, with the state's settings. */
  request({ reading: { text, normalize, fit } }: Session, method: Method): CountRequest {
    const bits = method === "paper-fp" ? this.#store.state.bits.peek() : FIRST_STATE.bits;
    return { text, normalize, fit: fit?.key ?? null, method, bits, within: null, seconds: FIRST_SECONDS };
  }

  #take(reading: Reading): void {
    const last = this.latest.value;
    if (last.isAbout(reading)) return;
    this.seconds.value = FIRST_SECONDS;
    this.latest.value = new Session(reading);
    if (last !== this.shown.value) last.scene.free();
    if (!this.latest.value.hasSphereOf(this.shown.value)) return this.#handOver();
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
