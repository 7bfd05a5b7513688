// Has a worker read each edit and choose its fit, so that no text can hold up the page.

import { type ReadonlySignal, type Signal, batch, computed, effect, signal } from "@preact/signals";
import type { Diagnostic, WorkerEvent } from "../core.ts";
import { FIRST_STATE, type State } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { messageOf } from "../ui/words.ts";
import { WorkerClient } from "./client.ts";

/** When typing outruns reading, the next reading waits for a pause this long. */
const PAUSE_MS = 150;
/** The last answer stays this long beside a text that is being read, so that quick edits do not flicker. */
const GRACE_MS = 100;

/** All that a reading depends on. */
export type Source = Pick<State, "text" | "normalize" | "fit">;

export type Reading = Extract<WorkerEvent, { kind: "read" }> & {
  text: string;
  normalize: boolean;
  /** A fit was looked for, whether or not one helped. */
  isFitChosen: boolean;
};
type Result = Reading | Extract<WorkerEvent, { kind: "unreadable" }>;

/** What the core threw on reading a text or a file. */
export function diagnosticOf(thrown: unknown): Diagnostic {
  if (typeof thrown === "object" && thrown !== null && "span" in thrown) return thrown as Diagnostic;
  return { message: messageOf(thrown), hint: null, line: 1, column: 1, span: { start: 0, end: 0 } };
}

/** Returns what cancels the reading. */
export function read(client: WorkerClient, source: Source, take: (result: Result) => void): () => void {
  const { text, normalize, fit } = source;
  const request = { text, normalize, fit, method: "paper", bits: 53, within: null, seconds: 15 } as const;
  return client.run(
    { kind: "read", request },
    {
      onEvent: (event) => {
        if (event.kind === "read") take({ ...event, text, normalize, isFitChosen: fit === "auto" });
        if (event.kind === "unreadable") take(event);
      },
      failed: (message) => take({ kind: "unreadable", diagnostic: diagnosticOf(message) }),
    },
  );
}

export class Reader {
  /** Of the last text that could be read. */
  readonly reading: Signal<Reading>;
  /** Why the last text cannot be read. */
  readonly error = signal<Diagnostic | null>(null);
  /** The state's text is not yet read. */
  readonly isPending = signal(false);
  /** What is on the screen is not about the text in the box, and must say so. */
  readonly isOutdated: ReadonlySignal<boolean>;

  readonly #store: Store;
  readonly #isOverdue = signal(false);
  /** The source of the last result. */
  #settled: Source | undefined;

  /** Reads the state's text. If that is no system, the first example stands behind the error. */
  static async start(store: Store): Promise<Reader> {
    const [client, source] = [new WorkerClient(), store.all()];
    const once = (each: Source): Promise<Result> => new Promise((take) => void read(client, each, take));
    const result = await once(source);
    const shown = result.kind === "read" ? result : await once(FIRST_STATE);
    if (shown.kind !== "read") throw new Error(shown.diagnostic.message);
    const reader = new Reader(store, shown);
    reader.#settle(source, result);
    reader.#watch(client);
    return reader;
  }

  private constructor(store: Store, first: Reading) {
    this.#store = store;
    this.reading = signal(first);
    this.isOutdated = computed(() => this.error.value !== null || this.#isOverdue.value);
  }

  #watch(client: WorkerClient): void {
    const { text, normalize, fit } = this.#store.state;
    effect(() => {
      const source = { text: text.value, normalize: normalize.value, fit: fit.value };
      const wasPending = this.isPending.peek();
      this.isPending.value = !isSame(source, this.#settled);
      if (!this.isPending.peek()) return undefined;
      const start = (): (() => void) => read(client, source, (result) => this.#settle(source, result));
      // A slider never pauses.
      if (!wasPending || source.fit !== "auto") return start();
      let cancel = (): void => window.clearTimeout(timer);
      const timer = window.setTimeout(() => (cancel = start()), PAUSE_MS);
      return () => cancel();
    });
    effect(() => {
      this.#isOverdue.value = false;
      if (!this.isPending.value) return undefined;
      const timer = window.setTimeout(() => (this.#isOverdue.value = true), GRACE_MS);
      return () => window.clearTimeout(timer);
    });
  }

  #settle(source: Source, result: Result): void {
    batch(() => {
      this.isPending.value = false;
      this.error.value = result.kind === "read" ? null : result.diagnostic;
      this.#settled = source;
      if (result.kind !== "read") return;
      this.reading.value = result;
      // From here on the link holds the fit in use, so that it opens the same in any version.
      this.#settled = { ...source, fit: result.fit?.key ?? null };
      if (isSame(source, this.#store.all())) this.#store.set({ fit: this.#settled.fit });
    });
  }
}

const isSame = (a: Source, b: Source | undefined): boolean =>
  a.text === b?.text && a.normalize === b.normalize && a.fit === b.fit;
