// Writes or checks one certificate. It is cancelled by ending the worker.

import { Counter, type Verified, checkCertificate, initSync } from "../../../pkg/zerosphere.js";
import { messageOf } from "../../ui/words.ts";

export type CertificateRequest =
  | { kind: "write"; text: string; within: number | null; seconds: number }
  | { kind: "check"; file: Blob };

export type Result =
  | { kind: "written"; bytes: Uint8Array<ArrayBuffer>; isComplete: boolean }
  | { kind: "verified"; verified: Verified }
  | { kind: "refused"; reason: string };

/** One byte past the checker's limit is enough for it to refuse a file. */
const MOST_BYTES = (256 << 20) + 1;

async function run(request: CertificateRequest): Promise<Result> {
  if (request.kind === "check") {
    const bytes = new Uint8Array(await request.file.slice(0, MOST_BYTES).arrayBuffer());
    return { kind: "verified", verified: checkCertificate(bytes) };
  }
  const { text, within, seconds: timeout } = request;
  const settings = {
    within,
    timeout,
    bits: 53,
    normalize: true,
    fit: false,
    condition: false,
    certificate: true,
  };
  const counter = new Counter(text, { method: "adaptive", ...settings });
  while (!counter.advance(1000)?.includes('"done"'));
  const bytes = counter.certificate() as Uint8Array<ArrayBuffer> | undefined;
  if (bytes === undefined) return { kind: "refused", reason: "the time ran out before anything was proved" };
  return {
    kind: "written",
    bytes,
    isComplete: (JSON.parse(counter.report()) as { status: string }).status === "complete",
  };
}

self.addEventListener(
  "message",
  ({ data }: MessageEvent<{ module: WebAssembly.Module; request: CertificateRequest }>) => {
    initSync({ module: data.module });
    void run(data.request)
      .catch((thrown: unknown): Result => ({ kind: "refused", reason: messageOf(thrown) }))
      .then((result) => self.postMessage(result, { transfer: [] }));
  },
);
