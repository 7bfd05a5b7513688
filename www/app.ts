// The state and the controllers that all components share.

import type { ReadonlySignal } from "@preact/signals";
import type { Explanation } from "./core.ts";
import { Player, opening } from "./playback/player.ts";
import { Address, addressed } from "./state/address.ts";
import { Edits } from "./state/edits.ts";
import { Store } from "./state/store.ts";
import { type Theme, watchTheme } from "./ui/theme.ts";
import { fetchDetail } from "./viewport/detail.ts";
import { ViewController } from "./viewport/view-controller.ts";
import { type Conditioning, watchCondition } from "./workers/condition.ts";
import { watchExplanation } from "./workers/explanation.ts";
import { type Fitting, watchFitting } from "./workers/fitting.ts";
import { Reader } from "./workers/reader.ts";
import { SolveController } from "./workers/solve-controller.ts";

export interface App {
  store: Store;
  address: Address;
  edits: Edits;
  reader: Reader;
  solveController: SolveController;
  player: Player;
  condition: Conditioning;
  fitting: ReadonlySignal<Fitting | null>;
  /** Why the run on show ended without a count. */
  explanation: ReadonlySignal<Explanation | null>;
  viewController: ViewController;
  theme: Theme;
}

/** Resolves once there is a system to show. */
export async function createApp(): Promise<App> {
  const first = addressed();
  const store = new Store(first.playing ? { ...first, ...opening() } : first);
  const [address, theme] = [new Address(store), watchTheme(store)];
  const reader = await Reader.start(store);
  const solveController = new SolveController(store, reader);
  const [player, condition] = [new Player(store, solveController), watchCondition(store, solveController)];
  const app = {
    store,
    address,
    edits: new Edits(store, address, solveController, player),
    reader,
    solveController,
    player,
    condition,
    fitting: watchFitting(solveController),
    explanation: watchExplanation(store, solveController),
    viewController: new ViewController(store, solveController, player, theme, condition),
    theme,
  };
  fetchDetail(app);
  return app;
}
