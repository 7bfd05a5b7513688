// Playback from the keyboard.

import { hasModifier, isIn } from "../ui/keyboard.ts";
import type { Player } from "./player.ts";

export function listenForPlaybackKeys(player: Player): void {
  const keys: Record<string, () => void> = {
    " ": () => player.toggle(),
    ArrowLeft: () => player.move(-1),
    ArrowRight: () => player.move(1),
    Home: () => player.jumpTo("start"),
    End: () => player.jumpTo("end"),
  };
  window.addEventListener("keydown", (event) => {
    const owners = `input, textarea, select, dialog${event.key === " " ? ", button, summary, a" : ""}`;
    if (event.defaultPrevented || isIn(event, owners) || hasModifier(event)) return;
    if (!Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    keys[event.key]?.();
  });
}
