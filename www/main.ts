import { createApp } from "./app.ts";
import { loadCore } from "./core.ts";
import { mountPage } from "./page.ts";
import { slot } from "./ui/dom.ts";
import { notify } from "./ui/notices.ts";
import { installFeatures } from "./features/index.ts";
import { messageOf } from "./ui/words.ts";

async function start(): Promise<void> {
  await loadCore().finally(() => slot("loading").remove());
  const app = createApp();
  mountPage(app);
  installFeatures(app);
}

start().catch((error: unknown) => {
  notify(`zerosphere could not start. It needs a recent browser with WebAssembly. (${messageOf(error)})`);
});
