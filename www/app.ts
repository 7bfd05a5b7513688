// The parts of the page that its panels share.

import { type Conditioning, watchCondition } from "./run/condition.ts";
import { Player } from "./run/player.ts";
import { Study } from "./run/study.ts";
import { Address, addressed } from "./state/address.ts";
import { Store } from "./state/store.ts";
import { Director } from "./view/director.ts";
import { prefersStillness } from "./view/motion.ts";
import { type Theme, watchTheme } from "./view/theme.ts";

export interface App {
  store: Store;
  address: Address;
  study: Study;
  player: Player;
  condition: Conditioning;
  director: Director;
  theme: Theme;
}

/** The state in which a new system starts: playing, or at its end for those who prefer no motion. */
export function opening(): { step: "start" | "end"; playing: boolean } {
  return prefersStillness() ? { step: "end", playing: false } : { step: "start", playing: true };
}

export function createApp(): App {
  const first = addressed();
  const store = new Store(first.playing ? { ...first, ...opening() } : first);
  const [address, study, theme] = [new Address(store), new Study(store), watchTheme()];
  const [player, condition] = [new Player(store, study), watchCondition(store, study)];
  return {
    store,
    address,
    study,
    player,
    condition,
    theme,
    director: new Director(store, study, player, theme, condition),
  };
}
