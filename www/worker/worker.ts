// Runs one job in short stretches, and hears its messages in between.

import init, { Task } from "../../pkg/zerosphere.js";
import { type Reply, type Request, WINDOW } from "./protocol.ts";

const STRETCH_MS = 8;

let memory: WebAssembly.Memory | undefined;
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

function finish(): void {
  if (current === undefined) return;
  current.task.free();
  reply({ type: "over", id: current.id, bytes: memory?.buffer.byteLength ?? 0 });
  current = undefined;
}

function work(): void {
  if (current === undefined || current.untaken >= WINDOW) return;
  const news = current.task.advance(STRETCH_MS);
  if (news !== null) {
    const arrays = "packet" in news ? [news.packet.floats.buffer, news.packet.counts.buffer] : [];
    current.untaken += 1;
    reply({ type: "news", id: current.id, news }, arrays);
  }
  if (current.task.isOver) return finish();
  isScheduled = true;
  turns.port1.postMessage(null, []);
}

async function hear(request: Request | null): Promise<void> {
  if (request === null) {
    isScheduled = false;
  } else if (request.type === "load") {
    ({ memory } = await init({ module_or_path: request.module }));
    reply({ type: "ready" });
  } else if (request.type === "start") {
    finish();
    current = { id: request.id, task: new Task(request.job), untaken: 0 };
  } else if (request.id === current?.id) {
    if (request.type === "taken") current.untaken -= 1;
    else finish();
  }
  if (!isScheduled) work();
}

const listener = (event: MessageEvent<Request | null>): void => void hear(event.data).catch(fail);
self.addEventListener("message", listener);
turns.port2.addEventListener("message", listener);
turns.port2.start();
