// The part of a worker that assists another.

import { RemoteWorker, initSync } from "../../../pkg/zerosphere.js";
import type { Order, Return } from "./protocol.ts";

let assistant: RemoteWorker | undefined;

export function assist(order: Order): void {
  if (order.type === "assist") {
    initSync({ module: order.module });
  } else if (order.type === "study") {
    assistant?.free();
    assistant = new RemoteWorker(order.text);
    self.postMessage({ type: "studied", id: order.id } satisfies Return, { transfer: [] });
  } else {
    const reply = assistant?.run(order.loan);
    self.postMessage({ type: "repaid", id: order.id, reply } satisfies Return, {
      transfer: reply ? [reply.buffer] : [],
    });
  }
}
