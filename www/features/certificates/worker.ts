// Writes or checks one certificate. It is cancelled by ending the worker.

import {
  type CheckFailure,
  Counter,
  type Report,
  type Verified,
  checkCertificate,
  initSync,
} from "../../../pkg/zerosphere.js";
import { messageOf } from "../../ui/words.ts";

export type CertificateRequest =
  | { kind: "write"; text: string; within: number | null; seconds: number }
  /** `seconds` replaces the default budget. */
  | { kind: "check"; file: Blob; seconds: number | null };

export type Result =
  | { kind: "written"; bytes: Uint8Array<ArrayBuffer>; isComplete: boolean }
  | { kind: "verified"; verified: Verified }
  | { kind: "refused"; reason: string }
  | { kind: "given-up"; reason: string };

export type CertificateEvent = Result | { kind: "progress"; percent: number };

/** One byte past the checker's limit is enough for it to refuse a file. */
const MOST_BYTES = (256 << 20) + 1;

const send = (event: CertificateEvent): void => self.postMessage(event, { transfer: [] });

function check(bytes: Uint8Array, seconds: number | null): Result {
  let told = -1;
  const tell = (share: number): boolean => {
    const percent = Math.floor(100 * share);
    if (percent !== told) send({ kind: "progress", percent });
    told = percent;
    return true;
  };
  try {
    return { kind: "verified", verified: checkCertificate(bytes, seconds, tell) };
  } catch (thrown) {
    if (thrown instanceof Error) throw thrown;
    const { reason, over_budget: overBudget } = thrown as CheckFailure;
    return { kind: overBudget ? "given-up" : "refused", reason };
  }
}

async function run(request: CertificateRequest): Promise<Result> {
  if (request.kind === "check") {
    const bytes = new Uint8Array(await request.file.slice(0, MOST_BYTES).arrayBuffer());
    return check(bytes, request.seconds);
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
    digits: null,
    minimalPolynomials: false,
  };
  const counter = new Counter(text, { method: "adaptive", ...settings });
  while (!counter.advance(1000)?.includes('"done"'));
  const bytes = counter.certificate() as Uint8Array<ArrayBuffer> | undefined;
  const { status, affine, stopped } = JSON.parse(counter.report()) as Report;
  if (bytes !== undefined) return { kind: "written", bytes, isComplete: status === "complete" };
  if (status === "complete" || affine?.infinite)
    return {
      kind: "refused",
      reason: "the answer is proved, but by a kind of argument that a certificate cannot hold",
    };
  return {
    kind: "refused",
    reason:
      stopped === "time"
        ? "the time ran out before anything was proved"
        : "nothing was proved that a certificate can hold",
  };
}

self.addEventListener(
  "message",
  ({ data }: MessageEvent<{ module: WebAssembly.Module; request: CertificateRequest }>) => {
    initSync({ module: data.module });
    void run(data.request)
      .catch((thrown: unknown): Result => ({ kind: "refused", reason: messageOf(thrown) }))
      .then(send);
  },
);
