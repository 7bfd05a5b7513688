// Runs one job in short turns, and hears its messages in between.

import init, { type Job, Task } from "../../pkg/zerosphere.js";
import { Pool } from "./pool/pool.ts";
import type { RemoteRequest } from "./pool/protocol.ts";
import { serveRemotely } from "./pool/remote-worker.ts";
import { type Reply, type Request, WINDOW } from "./protocol.ts";

/** The worker hears its messages after about this long. A longer turn delays a cancellation. */
const TURN_MS = 8;

let memory: WebAssembly.Memory | undefined;
let pool: Pool | undefined;
let current: { id: number; task: Task; untaken: number } | undefined;
let isScheduled = false;

// Unlike a timer, a message comes back at once.
const turns = new MessageChannel();

function reply(message: Reply, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

function fail(error: unknown): void {
  current = undefined;
  reply({ type: "failed", message: error instanceof Error ? error.message : String(error) });
}

function begin(id: number, job: Job): Task {
  const task = new Task(job);
  const isHeadline = job.kind === "count" && job.request.method === "adaptive" && !job.snapshots;
  if (isHeadline) pool?.begin(id, job.request.text, task);
  return task;
}

function finish(): void {
  if (current === undefined) return;
  current.task.free();
  reply({
    type: "over",
    id: current.id,
    bytes: memory?.buffer.byteLength ?? 0,
    remoteResults: pool?.remoteResults ?? 0,
  });
  pool?.end();
  current = undefined;
}

function work(): void {
  if (current === undefined || current.untaken >= WINDOW) return;
  const event = current.task.advance(TURN_MS);
  if (event !== null) {
    const arrays = "packet" in event ? [event.packet.floats.buffer, event.packet.counts.buffer] : [];
    current.untaken += 1;
    reply({ type: "event", id: current.id, event }, arrays);
  }
  if (current.task.isOver) return finish();
  pool?.share();
  isScheduled = true;
  turns.port1.postMessage(null, []);
}

async function hear(request: Request | RemoteRequest | null): Promise<void> {
  if (request === null) {
    isScheduled = false;
  } else if (request.type === "load") {
    const { module, threads } = request;
    ({ memory } = await init({ module_or_path: module }));
    pool = new Pool(module, threads);
    reply({ type: "ready" });
  } else if (request.type === "start") {
    finish();
    current = { id: request.id, task: begin(request.id, request.job), untaken: 0 };
  } else if (request.type === "join" || request.type === "prepare" || request.type === "batches") {
    return serveRemotely(request);
  } else if (request.id === current?.id) {
    if (request.type === "taken") current.untaken -= 1;
    else finish();
  }
  if (!isScheduled) work();
}

const listener = ({ data }: MessageEvent<Request | RemoteRequest | null>): void =>
  void hear(data).catch(fail);
self.addEventListener("message", listener);
turns.port2.addEventListener("message", listener);
turns.port2.start();
