// `WorkerClient` against workers that lose messages, under a clock that moves only when the test says so.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { build } from "vite";
import { root } from "../../scripts/shell.ts";
import { HEARTBEAT_MS, SILENCE_MS, WINDOW } from "../../www/workers/protocol.ts";

/** What the client imports that only a page can load. */
const STAND_INS = {
  "../core.ts": "export const coreModule = () => ({})",
  "../assets.ts": "export const assetUrl = (url) => url",
  "./worker.ts?worker&url": "export default 'worker.js'",
};

const [{ output }] = await build({
  configFile: false,
  logLevel: "error",
  build: { write: false, lib: { entry: join(root, "www/workers/client.ts"), formats: ["es"] } },
  plugins: [
    {
      name: "stand-ins",
      enforce: "pre",
      resolveId: (id) => (id in STAND_INS ? `\0${Object.keys(STAND_INS).indexOf(id)}` : null),
      load: (id) => (/^\0\d$/u.test(id) ? Object.values(STAND_INS)[Number(id[1])] : null),
    },
  ],
});
const { WorkerClient } = await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);

class Clock {
  now = 0;
  #lastId = 0;
  readonly timers = new Map<number, { due: number; act: () => void }>();

  setTimeout = (act: () => void, delay = 0) => {
    this.timers.set((this.#lastId += 1), { due: this.now + delay, act });
    return this.#lastId;
  };
  clearTimeout = (id: number) => this.timers.delete(id);

  /** Lets time pass. Without a limit, that is until nothing is left to happen. */
  async run(milliseconds = Infinity) {
    const end = this.now + milliseconds;
    for (let fired = 0; ; fired += 1) {
      assert.ok(fired < 10_000, "the client never rests");
      await new Promise(setImmediate);
      const [next] = [...this.timers].toSorted(([, a], [, b]) => a.due - b.due);
      if (next === undefined || next[1].due > end) break;
      this.timers.delete(next[0]);
      this.now = Math.max(this.now, next[1].due);
      next[1].act();
    }
    if (end < Infinity) this.now = end;
  }
}

interface Behaviour {
  /** Whether a message, either way, is lost. Workers are numbered from 0. */
  loses?: (message: { type: string }, worker: number) => boolean;
  /** Called with `new` or a request's type, as the page starts a worker or posts to it. */
  mayThrow?: (step: string, worker: number) => void;
  startMs?: number;
  cancelMs?: number;
}

const EVENTS = Array.from({ length: 2 * WINDOW }, (_, place) => place);
const DONE = [...EVENTS, "done"];

/** A client whose workers follow the protocol. A job takes `job.beats` heartbeats, and then sends `EVENTS`. */
function setUp({ loses = () => false, mayThrow = () => {}, startMs = 10, cancelMs = 1 }: Behaviour = {}) {
  const [clock, workers] = [new Clock(), [] as ModelWorker[]];
  let attempts = 0;
  class ModelWorker extends EventTarget {
    number = attempts++;
    isEnded = false;
    job: { id: number; beats: number; events: number; untaken: number } | undefined;
    /** Requests are heard in order. */
    busyUntil = 0;
    constructor() {
      super();
      mayThrow("new", this.number);
      workers.push(this);
    }
    terminate() {
      [this.isEnded, this.job] = [true, undefined];
    }
    postMessage(request) {
      mayThrow(request.type, this.number);
      if (loses(request, this.number)) return;
      const delay = { load: startMs, cancel: cancelMs }[request.type] ?? 1;
      this.busyUntil = Math.max(this.busyUntil, clock.now) + delay;
      clock.setTimeout(() => this.isEnded || this.hear(request), this.busyUntil - clock.now);
    }
    reply(data) {
      if (loses(data, this.number)) return;
      clock.setTimeout(() => this.dispatchEvent(new MessageEvent("message", { data })), 1);
    }
    finish() {
      if (this.job) this.reply({ type: "over", id: this.job.id, events: this.job.events, bytes: 0 });
      this.job = undefined;
    }
    hear({ type, id, job }) {
      if (type === "load") return this.reply({ type: "ready" });
      if (type === "start" || (type === "cancel" && id === this.job?.id)) this.finish();
      if (type === "start") this.job = { id, beats: job.beats, events: 0, untaken: 0 };
      else if (type === "taken" && id === this.job?.id) this.job.untaken -= 1;
      else return;
      this.work(this.job);
    }
    work(job) {
      if (job !== this.job) return;
      if (job.beats-- > 0) {
        this.reply({ type: "working" });
        return void clock.setTimeout(() => this.work(job), HEARTBEAT_MS);
      }
      for (; job.untaken < WINDOW && job.events < EVENTS.length; job.untaken += 1)
        this.reply({ type: "event", id: job.id, event: job.events++ });
      if (job.events === EVENTS.length) this.finish();
    }
  }
  for (const [name, value] of Object.entries({ window: clock, Worker: ModelWorker, navigator: {} }))
    Object.defineProperty(globalThis, name, { value, configurable: true });
  performance.now = () => clock.now;

  const client = new WorkerClient();
  /** Starts a job, and returns what its listener knows. */
  const run = (beats = 0) => {
    const heard: unknown[] = [];
    client.run(
      { beats },
      {
        onEvent: (event) => heard.push(event),
        restarted: () => heard.splice(0),
        done: () => heard.push("done"),
        failed: (message) => heard.splice(0, Infinity, message),
      },
    );
    return heard;
  };
  return { clock, workers, run };
}

for (const lost of ["load", "ready", "start", "event", "taken", "over"]) {
  test(`a job ends though its worker loses each "${lost}", and fails if the next one does too`, async () => {
    for (const faulty of [1, 2]) {
      const { clock, workers, run } = setUp({
        loses: ({ type }, worker) => type === lost && worker < faulty,
      });
      const heard = run();
      await clock.run();
      assert.deepEqual(heard, faulty === 1 ? DONE : ["the worker does not answer"]);
      assert.equal(workers.length, 2);
      const next = run();
      await clock.run();
      assert.deepEqual(next, DONE);
    }
  });
}

test("whichever one message is lost, the last of three jobs ends with each of its events, once", async () => {
  for (let [lost, sent] = [0, 1]; lost < sent; lost += 1) {
    sent = 0;
    const { clock, run } = setUp({ loses: () => sent++ === lost });
    run(100);
    await clock.run(100);
    run();
    await clock.run(4);
    const heard = run();
    await clock.run();
    assert.deepEqual(heard, DONE, `message ${lost} was lost`);
  }
});

for (const step of ["new", "load", "start"]) {
  test(`an exception at "${step}", as when the module cannot be cloned, is tried again and then reported`, async () => {
    for (const faulty of [1, 2]) {
      const { clock, run } = setUp({
        mayThrow: (reached, worker) => assert.ok(reached !== step || worker >= faulty, "refused"),
      });
      const heard = run();
      assert.deepEqual(heard, []);
      await clock.run(100);
      assert.deepEqual(heard, faulty === 1 ? DONE : ["refused"]);
    }
  });
}

test("a long job is left alone while its worker says that it is working", async () => {
  const { clock, workers, run } = setUp();
  const heard = run((2 * SILENCE_MS.second) / HEARTBEAT_MS);
  await clock.run();
  assert.deepEqual([heard, workers.length], [DONE, 1]);
});

test("a worker that is slower to start than the first deadline gets longer the second time", async () => {
  const { clock, run } = setUp({ startMs: 3 * SILENCE_MS.first });
  const heard = run();
  await clock.run();
  assert.deepEqual(heard, DONE);
});

test("a page that was busy reads its worker's answer before it judges the worker", async () => {
  const { clock, workers, run } = setUp({ cancelMs: 50 });
  run(100);
  await clock.run(100);
  const heard = run();
  // Every timer is overdue, and the worker's messages queue behind them.
  clock.now += 2 * SILENCE_MS.second;
  await clock.run();
  assert.deepEqual([heard, workers.length], [DONE, 1]);
});

test("a worker that is slow to cancel is replaced only where a new one would be quicker", async () => {
  for (const [startMs, started] of [
    [10, 2],
    [400, 1],
  ]) {
    const { clock, workers, run } = setUp({ startMs, cancelMs: 200 });
    run(100);
    await clock.run(500);
    const heard = run();
    await clock.run();
    assert.deepEqual([heard, workers.length], [DONE, started]);
  }
});

test("a stream of jobs does not put off the deadline of a worker that never starts", async () => {
  const { clock, run } = setUp({ loses: ({ type }, worker) => type === "ready" && worker === 0 });
  let heard;
  while (clock.now < SILENCE_MS.first + 500) {
    heard = run();
    await clock.run(100);
  }
  assert.deepEqual(heard, DONE);
});

test("a job is not blamed for the death of a worker that was still on the last one", async () => {
  const { clock, workers, run } = setUp();
  run(100);
  await clock.run(100);
  const heard = run(1);
  for (const death of [0, 1]) {
    workers[death].dispatchEvent(new Event("error"));
    await clock.run(100);
  }
  await clock.run();
  assert.deepEqual(heard, DONE);
});
