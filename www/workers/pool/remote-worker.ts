// What a worker does as a remote worker: it runs batches of cells for another worker's count.

import { RemoteWorker, initSync } from "../../../pkg/zerosphere.js";
import type { RemoteRequest, RemoteReply } from "./protocol.ts";

let remote: RemoteWorker | undefined;

export function serveRemotely(request: RemoteRequest): void {
  if (request.type === "join") {
    initSync({ module: request.module });
  } else if (request.type === "prepare") {
    remote?.free();
    remote = new RemoteWorker(request.request);
    self.postMessage({ type: "prepared", id: request.id } satisfies RemoteReply, { transfer: [] });
  } else {
    const results = remote?.run(request.batches);
    self.postMessage({ type: "results", id: request.id, results } satisfies RemoteReply, {
      transfer: results ? [results.buffer] : [],
    });
  }
}
