// The switch between light and dark. A link's `theme` holds until the visitor chooses.

import { effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import { bound, button, live } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { preference } from "../ui/controls.ts";
import { featureKey, withFeatureKeys } from "../state/feature-keys.ts";

export function themeButton({ store, theme }: App): HTMLButtonElement {
  const [chosen, linked] = [preference("theme", ["auto", "light", "dark"]), featureKey(store, "theme")];
  effect(() => {
    theme.choice.value = linked.value === "light" || linked.value === "dark" ? linked.value : chosen.value;
  });
  const toggle = (): void => {
    const wantsDark = !theme.isDark.value;
    store.set(withFeatureKeys(store, { theme: null }));
    // Going back to the system's theme follows the system again.
    chosen.value = "auto";
    if (theme.isDark.value !== wantsDark) chosen.value = wantsDark ? "dark" : "light";
  };
  const element = live(button({ id: "theme", class: "plain" }, toggle), () =>
    icon(theme.isDark.value ? "sun" : "moon"),
  );
  return bound(element, () => {
    const name = theme.isDark.value ? "Light theme" : "Dark theme";
    return { "aria-label": name, title: name };
  });
}
