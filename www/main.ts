import { createApp } from "./app.ts";
import { loadCore } from "./core.ts";
import { mountPage } from "./page.ts";
import { notify } from "./panels/notices.ts";
import { installRoom } from "./room/index.ts";
import { messageOf } from "./text/words.ts";

async function start(): Promise<void> {
  await loadCore();
  const app = createApp();
  mountPage(app);
  installRoom(app);
}

start().catch((error: unknown) => {
  notify(`zerosphere could not start. It needs a recent browser with WebAssembly. (${messageOf(error)})`);
});
