import { render } from "preact";
import { createApp } from "./app.ts";
import { AppContext } from "./context.ts";
import { loadCore } from "./core.ts";
import { createFeatures } from "./features/index.tsx";
import { Page } from "./page.tsx";
import { Notices, notify } from "./ui/notices.tsx";
import { messageOf } from "./ui/words.ts";

/** One of the containers in index.html. */
function container(id: "notices" | "page"): HTMLElement {
  const element = document.getElementById(id);
  if (element === null) throw new Error(`the page has no #${id}`);
  return element;
}

async function start(): Promise<void> {
  await loadCore();
  const app = await createApp();
  const features = createFeatures(app);
  container("page").replaceChildren();
  render(
    <AppContext.Provider value={app}>
      <Page features={features} />
    </AppContext.Provider>,
    container("page"),
  );
}

render(<Notices />, container("notices"));
start().catch((error: unknown) => {
  document.getElementById("loading")?.remove();
  notify(`zerosphere could not start. It needs a recent browser with WebAssembly. (${messageOf(error)})`);
});
