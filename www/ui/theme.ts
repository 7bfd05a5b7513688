// Light or dark. The pictures' colours come from the core, and reach the style sheets as variables.

import { type ReadonlySignal, batch, computed, effect, signal } from "@preact/signals";
import { palette } from "../core.ts";
import { featureKey, withFeatureKeys } from "../state/feature-keys.ts";
import type { Store } from "../state/store.ts";
import { preference } from "./preference.ts";

export interface Theme {
  isDark: ReadonlySignal<boolean>;
  toggle(): void;
}

/** A link's `theme` holds until the visitor chooses. */
export function watchTheme(store: Store): Theme {
  const query = matchMedia("(prefers-color-scheme: dark)");
  const [chosen, linked] = [preference("theme", ["auto", "light", "dark"]), featureKey(store, "theme")];
  const prefersDark = signal(query.matches);
  query.addEventListener("change", () => (prefersDark.value = query.matches));
  const isDark = computed(() => {
    const choice = linked.value === "light" || linked.value === "dark" ? linked.value : chosen.value;
    return choice === "auto" ? prefersDark.value : choice === "dark";
  });
  effect(() => {
    const { dataset, style } = document.documentElement;
    dataset["theme"] = isDark.value ? "dark" : "light";
    for (const [name, color] of palette(isDark.value)) style.setProperty(`--${name}`, color);
  });
  const toggle = (): void => {
    const wantsDark = !isDark.value;
    batch(() => {
      store.set(withFeatureKeys(store, { theme: null }));
      // Going back to the system's theme follows the system again.
      chosen.value = wantsDark === prefersDark.value ? "auto" : wantsDark ? "dark" : "light";
    });
  };
  return { isDark, toggle };
}
