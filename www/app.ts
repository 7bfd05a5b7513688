// The state and the controllers that all panels share.

import { type Conditioning, watchCondition } from "./workers/condition.ts";
import { Player } from "./playback/player.ts";
import { SolveController } from "./workers/solve-controller.ts";
import { Address, addressed } from "./state/address.ts";
import { Store } from "./state/store.ts";
import { ViewController } from "./viewport/view-controller.ts";
import { prefersStillness } from "./ui/motion.ts";
import { type Theme, watchTheme } from "./ui/theme.ts";

export interface App {
  store: Store;
  address: Address;
  solveController: SolveController;
  player: Player;
  condition: Conditioning;
  viewController: ViewController;
  theme: Theme;
}

/** The state in which a new system starts: playing, or at its end for those who prefer no motion. */
export function opening(): { step: "start" | "end"; playing: boolean } {
  return prefersStillness() ? { step: "end", playing: false } : { step: "start", playing: true };
}

export function createApp(): App {
  const first = addressed();
  const store = new Store(first.playing ? { ...first, ...opening() } : first);
  const [address, solveController, theme] = [new Address(store), new SolveController(store), watchTheme()];
  const [player, condition] = [new Player(store, solveController), watchCondition(store, solveController)];
  return {
    store,
    address,
    solveController,
    player,
    condition,
    theme,
    viewController: new ViewController(store, solveController, player, theme, condition),
  };
}
