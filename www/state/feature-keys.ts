// The keys of a link that belong to the features.

import { type ReadonlySignal, computed } from "@preact/signals";
import type { State } from "./state.ts";
import type { Store } from "./store.ts";

type Key = "lesson" | "present" | "embed" | "theme";

export const featureKey = (store: Store, key: Key): ReadonlySignal<string | undefined> =>
  computed(() => store.state.otherKeys.value[key]);

/** The change of state that sets some keys, and removes those given as `null`. */
export function withFeatureKeys(
  store: Store,
  patch: Partial<Record<Key, string | null>>,
): Pick<State, "otherKeys"> {
  const entries = Object.entries({ ...store.state.otherKeys.peek(), ...patch });
  return {
    otherKeys: Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== null)),
  };
}
