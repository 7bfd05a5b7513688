// Files, opened, pasted or dropped anywhere on the page.

import type { App } from "../app.ts";
import { decodeFile, largestFile } from "../core.ts";
import { notify } from "../ui/notices.tsx";
import { diagnosticOf } from "../workers/reader.ts";
import { isCertificate } from "./certificates/recognise.ts";

/** Shows the browser's choice of a file. */
export const chooseFile = (): void => document.getElementById("file")?.click();

/** Returns what opens a file. */
export function listenForFiles({ edits }: App, checkCertificate: (file: File) => void): (file: File) => void {
  const open = async (file: File): Promise<void> => {
    try {
      if (await isCertificate(file)) return checkCertificate(file);
      // One byte past the limit is enough for the core to refuse it.
      const bytes = new Uint8Array(await file.slice(0, largestFile() + 1).arrayBuffer());
      edits.open(decodeFile(bytes).replaceAll(/\r\n?/g, "\n"));
    } catch (thrown) {
      const { message, hint } = diagnosticOf(thrown);
      notify(`${file.name} was not opened: ${message}${hint === null ? "" : `; ${hint}`}.`);
    }
  };
  const take = (file: File | undefined): void => void (file && open(file));
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    window.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files[0]);
    });
  }
  window.addEventListener("paste", (event) => {
    if (!event.clipboardData?.types.includes("text/plain")) take(event.clipboardData?.files[0]);
  });
  return take;
}
