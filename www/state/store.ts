import { type ReadonlySignal, type Signal, batch, signal } from "@preact/signals";
import type { State } from "./state.ts";

type Signals = { [Key in keyof State]: Signal<State[Key]> };

/** The state as signals: an `effect` that reads `store.state.method.value` runs again when that changes. */
export class Store {
  readonly state: { readonly [Key in keyof State]: ReadonlySignal<State[Key]> };
  readonly #signals: Signals;

  constructor(first: State) {
    const entries = Object.entries(first).map(([key, value]) => [key, signal<unknown>(value)]);
    this.state = this.#signals = Object.fromEntries(entries) as Signals;
  }

  /** Changes some keys at once. A value equal to the present one changes nothing. */
  set(patch: Partial<State>): void {
    batch(() => {
      for (const [key, value] of Object.entries(patch)) {
        const target: Signal<unknown> = this.#signals[key as keyof State];
        const isEqual = typeof value === "object" && JSON.stringify(value) === JSON.stringify(target.peek());
        if (!isEqual) target.value = value;
      }
    });
  }

  /** The whole state. An effect that calls this depends on every key. */
  all(): State {
    const entries = Object.entries(this.#signals).map(([key, { value }]) => [key, value]);
    return Object.fromEntries(entries) as State;
  }
}
