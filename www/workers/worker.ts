// Runs one job in short turns, and hears its messages in between.

import { type Job, Task, initSync } from "../../pkg/zerosphere.js";
import { messageOf } from "../ui/words.ts";
import { Pool } from "./pool/pool.ts";
import type { RemoteRequest } from "./pool/protocol.ts";
import { serveRemotely } from "./pool/remote-worker.ts";
import { HEARTBEAT_MS, type Reply, type Request, WINDOW } from "./protocol.ts";

/**
 * The worker hears its messages after about this long. A longer turn delays a cancellation, and one under
 * 4 ms would wait for its timer.
 */
const TURN_MS = 8;

let memory: WebAssembly.Memory | undefined;
let pool: Pool | undefined;
/** The task is made in the job's first turn, so a job whose cancellation is already queued costs nothing. */
let current: { id: number; job: Job; task?: Task; events: number; untaken: number } | undefined;
let isScheduled = false;
let repliedAt = 0;

function reply(message: Reply, transfer: Transferable[] = []): void {
  repliedAt = performance.now();
  self.postMessage(message, { transfer });
}

function reportingFailure(act: () => void): void {
  try {
    act();
  } catch (error) {
    current = undefined;
    reply({ type: "failed", message: messageOf(error) });
  }
}

function begin(id: number, job: Job): Task {
  const task = new Task(job);
  // Of the adaptive method's counts, only the headline's is long.
  const isLong = job.kind === "count" && (job.request.method !== "adaptive" || !job.snapshots);
  if (isLong && task.isShared()) pool?.begin(id, job.request, task);
  return task;
}

function finish(): void {
  if (current === undefined) return;
  current.task?.free();
  reply({
    type: "over",
    id: current.id,
    events: current.events,
    bytes: memory?.buffer.byteLength ?? 0,
    remoteResults: pool?.remoteResults ?? 0,
  });
  pool?.end();
  current = undefined;
}

/**
 * By a timer, which never leaves this thread. WebKit passes a `MessageChannel`'s messages through the page's
 * main thread and another process, so they stop whenever either is busy.
 */
function scheduleTurn(): void {
  if (isScheduled) return;
  isScheduled = true;
  setTimeout(() => reportingFailure(takeTurn));
}

function takeTurn(): void {
  isScheduled = false;
  if (current === undefined || current.untaken >= WINDOW) return;
  // Browsers delay a nested timer by 4 ms. Set now, it is due by the time the turn ends.
  scheduleTurn();
  const task = (current.task ??= begin(current.id, current.job));
  const end = performance.now() + TURN_MS;
  for (let left = TURN_MS; left > 0 && current.untaken < WINDOW; left = end - performance.now()) {
    const event = task.advance(Math.ceil(left));
    if (event !== null) {
      const arrays = "packet" in event ? [event.packet.floats.buffer, event.packet.counts.buffer] : [];
      current.events += 1;
      current.untaken += 1;
      reply({ type: "event", id: current.id, event }, arrays);
    }
    if (task.isOver) return finish();
    if (event === null) break;
  }
  pool?.share();
  if (performance.now() - repliedAt > HEARTBEAT_MS) reply({ type: "working" });
}

function hear(request: Request | RemoteRequest): void {
  switch (request.type) {
    case "load":
      ({ memory } = initSync({ module: request.module }));
      pool = new Pool(request.module, request.threads);
      return reply({ type: "ready" });
    case "start":
      finish();
      current = { id: request.id, job: request.job, events: 0, untaken: 0 };
      return scheduleTurn();
    case "taken":
      if (request.id !== current?.id) return;
      current.untaken -= 1;
      return scheduleTurn();
    case "cancel":
      if (request.id === current?.id) finish();
      return;
    default:
      return serveRemotely(request);
  }
}

self.addEventListener("message", ({ data }: MessageEvent<Request | RemoteRequest>) =>
  reportingFailure(() => hear(data)),
);
self.addEventListener("messageerror", () =>
  reply({ type: "failed", message: "the worker could not read a message" }),
);
