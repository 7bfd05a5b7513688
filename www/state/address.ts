// Keeps the address bar and the state in step, so that reload, back and forward work.

import { effect } from "@preact/signals";
import { notify } from "../ui/notices.tsx";
import { messageOf } from "../ui/words.ts";
import { readLink, writeLink } from "./link.ts";
import { FIRST_STATE, type State } from "./state.ts";
import type { Store } from "./store.ts";

/** Browsers limit how often the address may change. */
const DELAY_MS = 300;

/** The state of the address. A link that cannot be read gets a message, and the first screen. */
export function addressed(): State {
  try {
    return readLink(location.hash);
  } catch (error) {
    notify(messageOf(error));
    return FIRST_STATE;
  }
}

export class Address {
  readonly #store: Store;
  /** The fragment that the address stands for, however it spells it. */
  #written: string;
  /** The address's fragment when it was last read or written. */
  #seen = location.hash;
  #timer: number | undefined;

  constructor(store: Store) {
    this.#store = store;
    this.#written = writeLink(store.all());
    effect(() => {
      store.all();
      window.clearTimeout(this.#timer);
      this.#timer = window.setTimeout(() => this.#write("replaceState"), DELAY_MS);
    });
    window.addEventListener("hashchange", () => {
      this.#seen = location.hash;
      const state = addressed();
      store.set(state);
      this.#written = writeLink(state);
    });
  }

  /** The link to the present state, or to it with some changes. */
  link(patch: Partial<State> = {}): string {
    return `${location.href.split("#")[0]}#${writeLink({ ...this.#store.all(), ...patch })}`;
  }

  /** Changes the state so that Back undoes the change. */
  go(patch: Partial<State>): void {
    this.#write("replaceState");
    this.#store.set(patch);
    this.#write("pushState");
  }

  #write(how: "pushState" | "replaceState"): void {
    // A link has been opened, and its `hashchange` is on the way. Writing now would lose it.
    if (location.hash !== this.#seen) return;
    const fragment = writeLink(this.#store.all());
    if (fragment === this.#written) return;
    try {
      history[how](null, "", `#${fragment}`);
      this.#written = fragment;
      this.#seen = location.hash;
    } catch {
      // The browser refuses an address that is too long or comes too soon. The page works without it.
    }
  }
}
