// Saving a certificate, and checking one that is opened or dropped.

import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { App } from "../../app.ts";
import { assetUrl } from "../../assets.ts";
import { useApp } from "../../context.ts";
import { type Verified, coreModule } from "../../core.ts";
import { Finding } from "../../ui/controls.tsx";
import { closeDialogs, openDialog } from "../../ui/dialog.tsx";
import { grouped, messageOf, sentence } from "../../ui/words.ts";
import { startWorker } from "../../workers/spawn.ts";
import { save } from "../share/exports.ts";
import type { CertificateEvent, CertificateRequest } from "./worker.ts";
import workerUrl from "./worker.ts?worker&url";

const NAME = "zerosphere-certificate.json";
/** Browsers take seconds to lay out more. */
const LONGEST_SHOWN = 40_000;

function Statement({ statement, system }: Verified): JSX.Element {
  const { edits } = useApp();
  const open = (): void => {
    closeDialogs();
    edits.open(system);
  };
  // The claims follow the system, so the middle is what can go.
  const half = LONGEST_SHOWN / 2;
  const middle = statement.indexOf("\n\nhas");
  const claims = statement.slice(middle, middle + half);
  const shown =
    statement.length > LONGEST_SHOWN ? `${statement.slice(0, Math.min(half, middle))} …${claims}` : statement;
  return (
    <>
      <Finding passed title="Verified">
        It proves what follows. See that the system is the one you mean.
      </Finding>
      <pre tabIndex={0}>{shown}</pre>
      <button class="primary" onClick={open}>
        Open this system
      </button>
    </>
  );
}

/** Runs a request in a worker of its own, and returns what ends that. */
function run(request: CertificateRequest, take: (event: CertificateEvent) => void): (() => void) | undefined {
  try {
    const worker = startWorker(assetUrl(workerUrl));
    worker.addEventListener("error", () => take({ kind: "refused", reason: "the worker stopped" }));
    worker.addEventListener("message", ({ data }: MessageEvent<CertificateEvent>) => {
      if (data.kind !== "progress") worker.terminate();
      if (data.kind === "written") save(NAME, "application/json", data.bytes);
      take(data);
    });
    worker.postMessage({ module: coreModule(), request }, []);
    return () => worker.terminate();
  } catch (error) {
    take({ kind: "refused", reason: messageOf(error) });
    return undefined;
  }
}

/** Closing the dialog ends the worker. */
function Running({ isCheck, percent }: { isCheck: boolean; percent: number | undefined }): JSX.Element {
  return (
    <>
      <p>{isCheck ? "Checking it in exact arithmetic…" : "Counting again, and writing down each step…"}</p>
      {percent !== undefined && <progress aria-label="Checked so far" max={100} value={percent} />}
      <button onClick={closeDialogs}>Cancel</button>
    </>
  );
}

function Progress({ request }: { request: CertificateRequest }): JSX.Element {
  const [result, setResult] = useState<CertificateEvent | null>(null);
  useLayoutEffect(() => run(request, setResult), []);
  const isRunning = result === null || result.kind === "progress";
  const percent = result?.kind === "progress" ? result.percent : undefined;
  const isCheck = request.kind === "check";
  return (
    <div role="status" data-status={isRunning ? "running" : result.kind}>
      {isRunning && <Running isCheck={isCheck} percent={percent} />}
      {result?.kind === "given-up" && (
        <>
          <Finding passed={false} title="Not checked">
            {sentence(result.reason)} It may still be valid.
          </Finding>
          <button class="primary" onClick={() => show({ ...request, seconds: Infinity })}>
            Check without a limit
          </button>
        </>
      )}
      {result?.kind === "refused" && (
        <Finding passed={false} title={isCheck ? "Not verified" : "No certificate"}>
          {sentence(result.reason)}
        </Finding>
      )}
      {result?.kind === "written" && (
        <Finding passed title={`Saved, ${grouped(result.bytes.length)} bytes`}>
          {!result.isComplete && "The answer is partial, and it proves only what that claims. "}
          To check it, drop it on this page or run <code>zerosphere verify {NAME}</code>.
        </Finding>
      )}
      {result?.kind === "verified" && <Statement {...result.verified} />}
    </div>
  );
}

const show = (request: CertificateRequest): void =>
  openDialog("certificate", "Certificate", <Progress request={request} />);

export function saveCertificate({ store, solveController: { latest, seconds } }: App): void {
  show({
    kind: "write",
    text: latest.value.reading.text,
    within: store.state.within.value,
    seconds: 2 * seconds.value,
  });
}

export const checkCertificate = (file: File): void => show({ kind: "check", file, seconds: null });
