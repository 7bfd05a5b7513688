// The keys of a link that belong to the lecture room.

import { type ReadonlySignal, computed } from "@preact/signals-core";
import type { State } from "../state/state.ts";
import type { Store } from "../state/store.ts";

type Key = "lesson" | "present" | "embed" | "theme";

export const extra = (store: Store, key: Key): ReadonlySignal<string | undefined> =>
  computed(() => store.state.extra.value[key]);

/** The change of state that sets some keys, and removes those given as `null`. */
export function withExtra(store: Store, patch: Partial<Record<Key, string | null>>): Pick<State, "extra"> {
  const entries = Object.entries({ ...store.state.extra.peek(), ...patch });
  return {
    extra: Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== null)),
  };
}
