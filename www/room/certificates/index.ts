// Saving a certificate, and checking one that is opened or dropped.

import type { Verified } from "../../../pkg/zerosphere.js";
import { type App, opening } from "../../app.ts";
import { coreModule } from "../../core.ts";
import { located } from "../../parts.ts";
import { PLAIN_VIEW } from "../../state/state.ts";
import { type Child, button, html, nodes } from "../../text/dom.ts";
import { icon } from "../../text/icons.ts";
import { grouped, messageOf, sentence } from "../../text/words.ts";
import { startWorker } from "../../worker/spawn.ts";
import { openDialog } from "../controls.ts";
import { withExtra } from "../extra.ts";
import { save } from "../share/exports.ts";
import type { Errand, Result } from "./worker.ts";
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
      ...withExtra(store, { lesson: null }),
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

/** Runs an errand in a worker of its own, for as long as its dialog is open. */
function attend(app: App, errand: Errand): void {
  const doing =
    errand.kind === "check"
      ? "Checking it in exact arithmetic…"
      : "Counting again, and writing down each step…";
  const body = html("div", { role: "status", "data-status": "running" }, html("p", {}, doing));
  const dialog = openDialog("certificate", "Certificate", body);
  const show = (result: Result): void => {
    const title = errand.kind === "check" ? "Not verified" : "No certificate";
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
    const worker = startWorker(located(workerUrl));
    dialog.addEventListener("close", () => worker.terminate());
    worker.addEventListener("error", () => show({ kind: "refused", reason: "the worker stopped" }));
    worker.addEventListener("message", ({ data }: MessageEvent<Result>) => {
      worker.terminate();
      show(data);
    });
    worker.postMessage({ module: coreModule(), errand }, []);
  } catch (error) {
    show({ kind: "refused", reason: messageOf(error) });
  }
}

export function saveCertificate(app: App): void {
  const { store, study } = app;
  const [{ text }, within, seconds] = [study.latest.value, store.state.within.value, 2 * study.seconds.value];
  attend(app, { kind: "write", text, within, seconds });
}

export function openCertificate(): void {
  document.querySelector<HTMLDialogElement>("dialog[open]")?.close();
  document.getElementById("file")?.click();
}

export const checkCertificate = (app: App, file: File): void => attend(app, { kind: "check", file });
