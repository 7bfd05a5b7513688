// The dialog for links, QR codes, embedding and files.

import { untracked } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { App } from "../../app.ts";
import { isSingleFile } from "../../assets.ts";
import { useApp } from "../../context.ts";
import { withFeatureKeys } from "../../state/feature-keys.ts";
import { closeDialogs, openDialog } from "../../ui/dialog.tsx";
import { saveCertificate } from "../certificates/dialog.tsx";
import { chooseFile } from "../files.ts";
import { exportsOf } from "./exports.ts";
import { QrCode, fitsQrCode, projectQr } from "./qr.tsx";

/** The link for others: they get the whole page, at its usual size. */
const sharedLink = ({ store, address }: App): string =>
  address.link(withFeatureKeys(store, { present: null, embed: null }));

export const projectLink = (app: App): void => projectQr(sharedLink(app));

/** The browser writes the markup, and so escapes the link. */
function snippet({ store, address }: App): string {
  const src = address.link(withFeatureKeys(store, { present: null, embed: "1" }));
  const title = "zerosphere: the real zeros of a polynomial system";
  const frame = document.createElement("iframe");
  for (const [name, value] of Object.entries({
    src,
    title,
    width: "100%",
    height: "620",
    frameborder: "0",
    loading: "lazy",
  }))
    frame.setAttribute(name, value);
  return frame.outerHTML;
}

function Copyable({ id, name, text }: { id: string; name: string; text: string }): JSX.Element {
  const [field, [label, setLabel]] = [useRef<HTMLInputElement>(null), useState("Copy")];
  const copy = async (): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setLabel("Copied");
    } catch {
      // Only secure pages have a clipboard.
      setLabel(document.execCommand?.("copy") ? "Copied" : "Press Ctrl+C");
    }
  };
  return (
    <>
      <label for={id} class="heading">
        {name}
      </label>
      <div class="copyable">
        <input ref={field} id={id} readOnly value={text} onFocus={(event) => event.currentTarget.select()} />
        <button id={`copy-${id}`} class="primary" aria-live="polite" onClick={() => void copy()}>
          {label}
        </button>
      </div>
    </>
  );
}

function Links(): JSX.Element {
  const app = useApp();
  // They are those of the moment at which the dialog opened.
  const [link, markup] = useMemo(() => untracked(() => [sharedLink(app), snippet(app)]), []);
  const isLocal =
    location.protocol === "file:" || /^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname);
  return (
    <div class="links">
      <div>
        <Copyable id="link" name="Link" text={link} />
        <p class="hint">
          {isLocal
            ? "This copy of zerosphere is on your computer, so the link opens only here."
            : "It holds the system, the step and the view. Nothing is uploaded."}
        </p>
        <Copyable id="snippet" name="Embed in a web page" text={markup} />
      </div>
      {fitsQrCode(link) ? (
        <button id="project" class="tile" onClick={() => projectQr(link)}>
          <QrCode link={link} />
          Show it large
        </button>
      ) : (
        <QrCode link={link} />
      )}
    </div>
  );
}

function Files(): JSX.Element {
  const app = useApp();
  const certificate = { id: "certificate", name: "Certificate", what: "A proof that anyone can check" };
  // They would be of an earlier system.
  const isOutdated = app.reader.isOutdated.value;
  return (
    <div class="tiles">
      {[...exportsOf(app), { ...certificate, run: () => saveCertificate(app) }].map(
        ({ id, name, what, run }) => (
          <button
            key={id}
            class="tile"
            data-export={id}
            disabled={run === undefined || isOutdated}
            onClick={run}
          >
            <strong>{name}</strong>
            <span class="hint">{what}</span>
          </button>
        ),
      )}
      {import.meta.env.PROD && !isSingleFile && (
        <a class="tile" href="zerosphere.html" download="">
          <strong>HTML</strong>
          <span class="hint">zerosphere as one offline file</span>
        </a>
      )}
    </div>
  );
}

function chooseCertificate(): void {
  closeDialogs();
  chooseFile();
}

export function openShare(): void {
  openDialog(
    "sharing",
    "Share",
    <>
      <Links />
      <h3 class="heading">Save</h3>
      <Files />
      <p class="hint">
        Were you sent a certificate?{" "}
        <button class="link" onClick={chooseCertificate}>
          Check it
        </button>
        , or drop it on the page.
      </p>
    </>,
  );
}
