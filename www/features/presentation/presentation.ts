// Large type and thick marks for a projector, driven by the keys that a clicker sends.

import { type ReadonlySignal, computed, effect } from "@preact/signals";
import type { App } from "../../app.ts";
import { TEXT_BOXES, hasModifier, isIn } from "../../ui/keyboard.ts";
import { featureKey, withFeatureKeys } from "../../state/feature-keys.ts";
import type { Course } from "../lessons/course.ts";

const EMPHASIS = 1.7;
const FORWARD: Record<string, 1 | -1> = {
  PageDown: 1,
  ArrowRight: 1,
  ArrowDown: 1,
  PageUp: -1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

export class Presentation {
  readonly isOn: ReadonlySignal<boolean>;
  readonly #app: App;
  /** `undefined` until a lesson has been wanted. */
  course: Course | undefined;

  constructor(app: App) {
    const [key, { classList }] = [featureKey(app.store, "present"), document.documentElement];
    this.#app = app;
    this.isOn = computed(() => key.value === "1");
    effect(() => {
      classList.toggle("presenting", this.isOn.value);
      classList.remove("blank");
      app.viewController.emphasis.value = this.isOn.value ? EMPHASIS : 1;
      // An iPhone has no `fullscreenElement` at all.
      if (!this.isOn.value && document.fullscreenElement) void document.exitFullscreen();
    });
    document.addEventListener("fullscreenchange", () => !document.fullscreenElement && this.set(false));
    window.addEventListener("pointerdown", () => classList.remove("blank"));
    window.addEventListener(
      "keydown",
      (event) => {
        if (hasModifier(event) || !this.#press(event)) return;
        event.preventDefault();
        event.stopPropagation();
      },
      { capture: true },
    );
  }

  set(isOn: boolean): void {
    const { store } = this.#app;
    store.set(withFeatureKeys(store, { present: isOn ? "1" : null }));
    // Where the browser refuses the whole screen, the window will do.
    if (isOn && document.fullscreenEnabled)
      document.documentElement.requestFullscreen().catch(() => undefined);
  }

  /** Whether the key was the clicker's. Page Up and Page Down are, wherever the focus is. */
  #press(event: KeyboardEvent): boolean {
    const [{ key }, { classList }] = [event, document.documentElement];
    if (!this.isOn.value || isIn(event, "dialog")) return false;
    const by =
      key.startsWith("Page") || !isIn(event, "input, textarea, select, #picture") ? FORWARD[key] : undefined;
    if (classList.contains("blank")) classList.remove("blank");
    else if (by !== undefined && this.course?.place.value) this.course.advance(by);
    else if (by !== undefined) this.#app.player.move(by);
    else if (key === "F5") this.#app.player.toggle();
    else if (/^[b.]$/i.test(key) && !isIn(event, TEXT_BOXES)) classList.add("blank");
    else if (key === "Escape" && !isIn(event, "#picture, .popover")) this.set(false);
    else return false;
    return true;
  }
}
