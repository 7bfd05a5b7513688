// Light or dark. The pictures' colours come from the core, and reach the style sheets as variables.

import { type ReadonlySignal, type Signal, computed, effect, signal } from "@preact/signals-core";
import { palette } from "../core.ts";

export interface Theme {
  choice: Signal<"auto" | "light" | "dark">;
  isDark: ReadonlySignal<boolean>;
}

export function watchTheme(): Theme {
  const query = matchMedia("(prefers-color-scheme: dark)");
  const [choice, prefersDark] = [signal<"auto" | "light" | "dark">("auto"), signal(query.matches)];
  query.addEventListener("change", () => (prefersDark.value = query.matches));
  const isDark = computed(() => (choice.value === "auto" ? prefersDark.value : choice.value === "dark"));
  effect(() => {
    const { dataset, style } = document.documentElement;
    dataset["theme"] = isDark.value ? "dark" : "light";
    for (const [name, color] of palette(isDark.value)) style.setProperty(`--${name}`, color);
  });
  return { choice, isDark };
}
