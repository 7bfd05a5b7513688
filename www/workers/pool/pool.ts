// A counting worker's remote workers. They share no memory with it: batches of cells and their results
// travel as bytes.
//
// The count never waits for them. It does for itself whatever has not come back, and a batch gives the same
// bits wherever it runs, so a slow, dead or missing remote worker costs only time.

import type { CountRequest } from "../../../pkg/zerosphere.js";
import { startWorker } from "../spawn.ts";
import type { RemoteRequest, RemoteReply } from "./protocol.ts";

/** A shorter count is over before a remote worker could have read the system. */
const LONG_MS = 40;
/** A played run starts no workers this soon: most with n ≤ 2 are over by then, and have no level worth sharing. */
const LONG_PLAYED_MS = 150;
/** One request to work on, and one to go on with while the counting worker is busy. */
const REQUESTS_EACH = 2;
const MOST_REMOTE_WORKERS = 7;
/** Idle remote workers give their memory back after this long. */
const IDLE_MS = 10_000;

interface BatchSource {
  exportBatches(): Uint8Array | undefined;
  importResults(results: Uint8Array): void;
}

interface Member {
  worker: Worker;
  /** The count that it is ready for. */
  preparedFor: number | undefined;
  /** The requests with batches that it has yet to answer. */
  unanswered: number;
}

export class Pool {
  readonly #module: WebAssembly.Module;
  readonly #size: number;
  #members: Member[] = [];
  #count:
    | { id: number; request: CountRequest; source: BatchSource; started: number; isShared: boolean }
    | undefined;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  /** How many replies with results the count in hand has imported. */
  remoteResults = 0;

  /** `threads` includes the counting worker. */
  constructor(module: WebAssembly.Module, threads: number) {
    this.#module = module;
    this.#size = typeof Worker === "undefined" ? 0 : Math.min(threads - 1, MOST_REMOTE_WORKERS);
  }

  begin(id: number, request: CountRequest, source: BatchSource): void {
    this.#count = { id, request, source, started: performance.now(), isShared: false };
  }

  end(): void {
    if (this.#count?.isShared) {
      this.#idleTimer = setTimeout(
        () => this.#members.splice(0).forEach(({ worker }) => worker.terminate()),
        IDLE_MS,
      );
    }
    this.#count = undefined;
    this.remoteResults = 0;
  }

  /** Hands out work. Call it between turns of the count. */
  share(): void {
    const count = this.#count;
    if (count === undefined) return;
    const longMs = count.request.method === "adaptive" ? LONG_MS : LONG_PLAYED_MS;
    if (performance.now() - count.started < longMs) return;
    if (!count.isShared) {
      count.isShared = true;
      clearTimeout(this.#idleTimer);
      for (let members = this.#members.length; members < this.#size; members += 1) this.#addMember();
      for (const member of this.#members)
        send(member, { type: "prepare", id: count.id, request: count.request });
    }
    for (let held = 0; held < REQUESTS_EACH; held += 1) {
      for (const member of this.#members.filter(
        ({ preparedFor, unanswered }) => preparedFor === count.id && unanswered === held,
      )) {
        const batches = count.source.exportBatches();
        if (batches === undefined) return;
        member.unanswered += 1;
        send(member, { type: "batches", id: count.id, batches }, [batches.buffer]);
      }
    }
  }

  #addMember(): void {
    let worker: Worker;
    try {
      worker = startWorker(self.location.href);
    } catch {
      // Some browsers let no worker start another.
      return;
    }
    const member: Member = { worker, preparedFor: undefined, unanswered: 0 };
    worker.addEventListener("message", (event: MessageEvent<RemoteReply>) => this.#hear(member, event.data));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      worker.terminate();
      this.#members = this.#members.filter((other) => other !== member);
    });
    send(member, { type: "join", module: this.#module });
    this.#members.push(member);
  }

  #hear(member: Member, message: RemoteReply): void {
    if (message.type === "prepared") member.preparedFor = message.id;
    if (message.type !== "results") return;
    member.unanswered -= 1;
    // Results mean something only to the count whose batches they are.
    if (message.id !== this.#count?.id || message.results === undefined) return;
    this.#count.source.importResults(message.results);
    this.remoteResults += 1;
  }
}

function send({ worker }: Member, request: RemoteRequest, transfer: Transferable[] = []): void {
  worker.postMessage(request, transfer);
}
