// The dialog for links, QR codes, embedding and files.

import { effect } from "@preact/signals-core";
import type { App } from "../../app.ts";
import { isSingleFile } from "../../assets.ts";
import { type Child, button, html, nodes } from "../../ui/dom.ts";
import { openCertificate, saveCertificate } from "../certificates/index.ts";
import { openDialog } from "../../ui/controls.ts";
import { withFeatureKeys } from "../../state/feature-keys.ts";
import { type Export, exportsOf } from "./exports.ts";
import { TOO_LONG, projectQr, qrCode } from "./qr.ts";

/** The link for others: they get the whole page, at its usual size. */
const sharedLink = ({ store, address }: App): string =>
  address.link(withFeatureKeys(store, { present: null, embed: null }));

export const projectLink = (app: App): void => projectQr(sharedLink(app));

function snippet({ store, address }: App): string {
  const src = address.link(withFeatureKeys(store, { present: null, embed: "1" }));
  const title = "zerosphere: the real zeros of a polynomial system";
  return html("iframe", { src, title, width: "100%", height: 620, frameborder: 0, loading: "lazy" })
    .outerHTML;
}

function copyable(id: string, name: string, text: string): Child {
  const field = html("input", { id, readonly: true, value: text });
  field.addEventListener("focus", () => field.select());
  const copy = async (): Promise<void> => {
    field.select();
    try {
      await navigator.clipboard.writeText(text);
      press.textContent = "Copied";
    } catch {
      // Only secure pages have a clipboard.
      press.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
    }
  };
  const press = button(
    { id: `copy-${id}`, class: "primary", "aria-live": "polite" },
    () => void copy(),
    "Copy",
  );
  return [
    html("label", { for: id, class: "heading" }, name),
    html("div", { class: "copyable" }, field, press),
  ];
}

const tileWords = (name: string, what: string): Child => [
  html("strong", {}, name),
  html("span", { class: "hint" }, what),
];

const tile = ({ id, name, what, run }: Export): Child =>
  button(
    { class: "tile", "data-export": id, disabled: run === undefined },
    () => run?.(),
    tileWords(name, what),
  );

export function openShare(app: App): void {
  const link = sharedLink(app);
  const code = qrCode(link);
  const isLocal =
    location.protocol === "file:" || /^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname);
  const note = isLocal
    ? "This copy of zerosphere is on your computer, so the link opens only here."
    : "It holds the system, the step and the view. Nothing is uploaded.";
  const files = html("div", { class: "tiles" });
  const certificate = { id: "certificate", name: "Certificate", what: "A proof that anyone can check" };
  const offline =
    import.meta.env.PROD &&
    !isSingleFile &&
    html(
      "a",
      { class: "tile", href: "zerosphere.html", download: "" },
      tileWords("HTML", "zerosphere as one offline file"),
    );
  const dialog = openDialog(
    "sharing",
    "Share",
    html(
      "div",
      { class: "links" },
      html(
        "div",
        {},
        copyable("link", "Link", link),
        html("p", { class: "hint" }, note),
        copyable("snippet", "Embed in a web page", snippet(app)),
      ),
      code === null
        ? html("p", { class: "hint" }, TOO_LONG)
        : button({ id: "project", class: "tile" }, () => projectQr(link), code, "Show it large"),
    ),
    html("h3", { class: "heading" }, "Save"),
    files,
    html(
      "p",
      { class: "hint" },
      "Were you sent a certificate? ",
      button({ class: "link" }, openCertificate, "Check it"),
      ", or drop it on the page.",
    ),
  );
  const stop = effect(() => {
    const focused = files.querySelector<HTMLElement>(":focus")?.dataset["export"];
    const tiles = [...exportsOf(app), { ...certificate, run: () => saveCertificate(app) }].map(tile);
    files.replaceChildren(...nodes([tiles, offline]));
    if (focused) files.querySelector<HTMLElement>(`[data-export="${focused}"]`)?.focus();
  });
  dialog.addEventListener("close", stop);
}
