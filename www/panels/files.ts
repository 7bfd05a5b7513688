// Files, opened or dropped anywhere on the page.

import { type App, opening } from "../app.ts";
import { decodeFile, largestFile } from "../core.ts";
import { withFeatureKeys } from "../state/feature-keys.ts";
import { diagnosticOf } from "../workers/solve-controller.ts";
import { PLAIN_VIEW } from "../state/state.ts";
import { button, html } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { notify } from "../ui/notices.ts";

/** Each gets a look at a file before it is read as a system, and says whether it took it. */
export const fileTakers: ((file: File) => Promise<boolean>)[] = [];

async function open({ store, address }: App, file: File): Promise<void> {
  try {
    for (const take of fileTakers) if (await take(file)) return;
    // One byte past the limit is enough for the core to refuse it.
    const bytes = new Uint8Array(await file.slice(0, largestFile() + 1).arrayBuffer());
    address.go({
      text: decodeFile(bytes).replaceAll(/\r\n?/g, "\n"),
      within: null,
      ...withFeatureKeys(store, { lesson: null }),
      ...PLAIN_VIEW,
      ...opening(),
    });
  } catch (thrown) {
    const { message, hint } = diagnosticOf(thrown);
    notify(`${file.name} was not opened: ${message}${hint === null ? "" : `; ${hint}`}.`);
  }
}

export function fileOpener(app: App): HTMLElement {
  const input = html("input", { type: "file", id: "file", hidden: true });
  const take = (files: FileList | null | undefined): void => {
    if (files?.[0] !== undefined) void open(app, files[0]);
  };
  input.addEventListener("change", () => {
    take(input.files);
    input.value = "";
  });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    window.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files);
    });
  }
  window.addEventListener("paste", (event) => {
    if (!event.clipboardData?.types.includes("text/plain")) take(event.clipboardData?.files);
  });
  const name = "Open a file: plain text, PHCpack or msolve";
  return html(
    "span",
    {},
    button({ class: "plain", "aria-label": name, title: name }, () => input.click(), icon("open")),
    input,
  );
}
