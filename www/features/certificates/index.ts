// Saving a certificate, and checking one that is opened or dropped.

import type { Verified } from "../../../pkg/zerosphere.js";
import { type App, opening } from "../../app.ts";
import { coreModule } from "../../core.ts";
import { assetUrl } from "../../assets.ts";
import { PLAIN_VIEW } from "../../state/state.ts";
import { type Child, button, html, nodes } from "../../ui/dom.ts";
import { icon } from "../../ui/icons.ts";
import { grouped, messageOf, sentence } from "../../ui/words.ts";
import { startWorker } from "../../workers/spawn.ts";
import { openDialog } from "../../ui/controls.ts";
import { withFeatureKeys } from "../../state/feature-keys.ts";
import { save } from "../share/exports.ts";
import type { CertificateRequest, Result } from "./worker.ts";
import workerUrl from "./worker.ts?worker&url";

const NAME = "zerosphere-certificate.json";
/** Browsers take seconds to lay out more. */
const LONGEST_SHOWN = 40_000;

const banner = (isGood: boolean, title: string, words: Child): Child =>
  html(
    "div",
    { class: "test", "data-passed": String(isGood) },
    html(
      "p",
      {},
      html("strong", {}, title),
      html("span", { class: "result" }, icon(isGood ? "tick" : "close")),
    ),
    html("p", {}, words),
  );

function verified({ store, address }: App, { statement, system }: Verified, close: () => void): Child {
  const open = (): void => {
    close();
    address.go({
      text: system,
      within: null,
      ...PLAIN_VIEW,
      ...opening(),
      ...withFeatureKeys(store, { lesson: null }),
    });
  };
  // The claims follow the system, so the middle is what can go.
  const half = LONGEST_SHOWN / 2;
  const claims = statement.slice(statement.indexOf("\n\nhas")).slice(0, half);
  const shown =
    statement.length > LONGEST_SHOWN
      ? `${statement.slice(0, Math.min(half, system.length))} …${claims}`
      : statement;
  return [
    banner(true, "Verified", "It proves what follows. See that the system is the one you mean."),
    html("pre", { tabindex: 0 }, shown),
    button({ class: "primary" }, open, "Open this system"),
  ];
}

function written(bytes: Uint8Array<ArrayBuffer>, isComplete: boolean): Child {
  save(NAME, "application/json", bytes);
  const scope = isComplete ? "" : "The answer is partial, and it proves only what that claims. ";
  const how = [
    "To check it, drop it on this page or run ",
    html("code", {}, `zerosphere verify ${NAME}`),
    ".",
  ];
  return banner(true, `Saved, ${grouped(bytes.length)} bytes`, [scope, how]);
}

/** Runs a request in a worker of its own, for as long as its dialog is open. */
function runInDialog(app: App, request: CertificateRequest): void {
  const doing =
    request.kind === "check"
      ? "Checking it in exact arithmetic…"
      : "Counting again, and writing down each step…";
  const body = html("div", { role: "status", "data-status": "running" }, html("p", {}, doing));
  const dialog = openDialog("certificate", "Certificate", body);
  const show = (result: Result): void => {
    const title = request.kind === "check" ? "Not verified" : "No certificate";
    const content =
      result.kind === "refused"
        ? banner(false, title, sentence(result.reason))
        : result.kind === "written"
          ? written(result.bytes, result.isComplete)
          : verified(app, result.verified, () => dialog.close());
    body.dataset["status"] = result.kind;
    body.replaceChildren(...nodes(content));
  };
  try {
    const worker = startWorker(assetUrl(workerUrl));
    dialog.addEventListener("close", () => worker.terminate());
    worker.addEventListener("error", () => show({ kind: "refused", reason: "the worker stopped" }));
    worker.addEventListener("message", ({ data }: MessageEvent<Result>) => {
      worker.terminate();
      show(data);
    });
    worker.postMessage({ module: coreModule(), request }, []);
  } catch (error) {
    show({ kind: "refused", reason: messageOf(error) });
  }
}

export function saveCertificate(app: App): void {
  const { store, solveController } = app;
  const [{ text }, within, seconds] = [
    solveController.latest.value,
    store.state.within.value,
    2 * solveController.seconds.value,
  ];
  runInDialog(app, { kind: "write", text, within, seconds });
}

export function openCertificate(): void {
  document.querySelector<HTMLDialogElement>("dialog[open]")?.close();
  document.getElementById("file")?.click();
}

export const checkCertificate = (app: App, file: File): void => runInDialog(app, { kind: "check", file });
