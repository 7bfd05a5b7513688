// A counting worker's assistants. They share no memory with it: jobs and results travel as bytes.
//
// The count never waits for them. It does for itself whatever has not come back, and a job gives the same
// bits wherever it runs, so a slow, dead or missing assistant costs only time.

import { startWorker } from "../../worker/spawn.ts";
import type { Order, Return } from "./protocol.ts";

/** A shorter count is over before an assistant could have read the system. */
const LONG_MS = 40;
/** One loan to work on, and one to go on with while the counting worker is busy. */
const LOANS_EACH = 2;
const MOST_ASSISTANTS = 7;
/** Idle assistants give their memory back after this long. */
const IDLE_MS = 10_000;

interface Lender {
  exportBatches(): Uint8Array | undefined;
  importResults(reply: Uint8Array): void;
}

interface Member {
  worker: Worker;
  /** The count that it is ready for. */
  studied: number | undefined;
  loans: number;
}

export class Pool {
  readonly #module: WebAssembly.Module;
  readonly #size: number;
  #members: Member[] = [];
  #count: { id: number; text: string; lender: Lender; started: number; isShared: boolean } | undefined;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  /** The replies that the count in hand has taken back. */
  repaid = 0;

  /** `threads` includes the counting worker. */
  constructor(module: WebAssembly.Module, threads: number) {
    this.#module = module;
    this.#size = typeof Worker === "undefined" ? 0 : Math.min(threads - 1, MOST_ASSISTANTS);
  }

  begin(id: number, text: string, lender: Lender): void {
    this.#count = { id, text, lender, started: performance.now(), isShared: false };
  }

  end(): void {
    if (this.#count?.isShared) {
      this.#idleTimer = setTimeout(
        () => this.#members.splice(0).forEach(({ worker }) => worker.terminate()),
        IDLE_MS,
      );
    }
    this.#count = undefined;
    this.repaid = 0;
  }

  /** Hands out work. Call it between stretches of the count. */
  share(): void {
    const count = this.#count;
    if (count === undefined || performance.now() - count.started < LONG_MS) return;
    if (!count.isShared) {
      count.isShared = true;
      clearTimeout(this.#idleTimer);
      for (let hired = this.#members.length; hired < this.#size; hired += 1) this.#hire();
      for (const member of this.#members) send(member, { type: "study", id: count.id, text: count.text });
    }
    for (let held = 0; held < LOANS_EACH; held += 1) {
      for (const member of this.#members.filter(
        ({ studied, loans }) => studied === count.id && loans === held,
      )) {
        const loan = count.lender.exportBatches();
        if (loan === undefined) return;
        member.loans += 1;
        send(member, { type: "loan", id: count.id, loan }, [loan.buffer]);
      }
    }
  }

  #hire(): void {
    let worker: Worker;
    try {
      worker = startWorker(self.location.href);
    } catch {
      // Some browsers let no worker start another.
      return;
    }
    const member: Member = { worker, studied: undefined, loans: 0 };
    worker.addEventListener("message", (event: MessageEvent<Return>) => this.#hear(member, event.data));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      worker.terminate();
      this.#members = this.#members.filter((other) => other !== member);
    });
    send(member, { type: "assist", module: this.#module });
    this.#members.push(member);
  }

  #hear(member: Member, message: Return): void {
    if (message.type === "studied") member.studied = message.id;
    if (message.type !== "repaid") return;
    member.loans -= 1;
    // A reply means something only to the count that lent it.
    if (message.id !== this.#count?.id || message.reply === undefined) return;
    this.#count.lender.importResults(message.reply);
    this.repaid += 1;
  }
}

function send({ worker }: Member, order: Order, transfer: Transferable[] = []): void {
  worker.postMessage(order, transfer);
}
