// Back-pressure, cancellation and recovery, by standing between the page and its workers.

import assert from "node:assert/strict";
import { test } from "node:test";
import { HEARTBEAT_MS, WINDOW } from "../../www/workers/protocol.ts";
import { fragment, open, outcome, runInWorkers } from "./harness.ts";

const ELLIPSES = "x^2+4y^2-4, 4x^2+y^2-4";
/** The paper's method would take minutes, and is played only because the link names a level. */
const SLOW = fragment("x^2+y^2+z^2+w^2-2, x*y-z*w, x^2-y*z-1/3, x+y+z+w^2-1", "m=paper&s=9.1");

/** Keeps what the worker that makes the pictures hears and says. `spy.withheld` messages never reach it. */
function spyOnWorkers() {
  const spy = { withheld: null, held: [], snapshots: [], worker: undefined, ended: 0, heard: new Set() };
  Object.assign(window, { spy });
  window.Worker = class extends Worker {
    constructor(...parts) {
      super(...parts);
      this.addEventListener("message", ({ data }) => spy.heard.add(data.type));
      this.addEventListener(
        "message",
        ({ data }) => data.event?.kind === "snapshot" && spy.snapshots.push(data.event.packet),
      );
    }
    postMessage(message, transfer) {
      if (message.job?.snapshots) spy.worker = this;
      const send = () => super.postMessage(message, transfer);
      if (this === spy.worker && message.type === spy.withheld) spy.held.push(send);
      else send();
    }
    terminate() {
      spy.ended += Number(this === spy.worker);
      super.terminate();
    }
  };
}

/**
 * Runs in each worker. Asked "rest?", it answers once the worker has no turn scheduled, after which only
 * a message can make it work.
 */
function reportRest() {
  let [turns, isAsked] = [0, false];
  const answer = () => isAsked && turns === 0 && self.postMessage({ type: "resting" });
  const { setTimeout } = self;
  // A turn is a timer without a delay.
  self.setTimeout = (callback, delay) => {
    if (delay) return setTimeout(callback, delay);
    turns += 1;
    return setTimeout(() => {
      turns -= 1;
      callback();
      answer();
    });
  };
  self.addEventListener("message", (event) => {
    if (event.data.type !== "rest?") return;
    event.stopImmediatePropagation();
    isAsked = true;
    answer();
  });
}

test("a worker waits for the page to take its snapshots, which come as typed arrays", async (t) => {
  const page = await open(t, fragment("x, y"), { first: spyOnWorkers, serviceWorkers: "block" });
  await runInWorkers(page, `(${reportRest})()`);
  await page.reload();
  await outcome(page);
  await page.evaluate("spy.withheld = 'taken'; spy.snapshots = []");
  await page.fill("#equations", ELLIPSES);
  await page.waitForFunction(() => spy.held.length > 0);
  await outcome(page, "#answer");
  await page.evaluate(() => {
    spy.worker.addEventListener("message", ({ data }) => (spy.isResting ||= data.type === "resting"));
    spy.worker.postMessage({ type: "rest?" });
  });
  await page.waitForFunction(() => spy.isResting);
  assert.equal(await page.evaluate("spy.held.length"), WINDOW);
  assert.equal(await page.getAttribute("#verdict", "data-status"), "running");

  await page.evaluate("spy.withheld = null; spy.held.forEach((send) => send())");
  assert.equal((await outcome(page)).count, "4");
  assert.ok(
    await page.evaluate(
      "spy.snapshots.every(({ floats }) => floats instanceof Float64Array && floats.length > 100)",
    ),
  );
});

test("an edit cancels a long run, while the headline does not wait for it", async (t) => {
  const page = await open(t, SLOW);
  assert.equal((await outcome(page, "#answer")).status, "complete");
  assert.equal(await page.getAttribute("#verdict", "data-status"), "running");
  await page.fill("#equations", ELLIPSES);
  assert.deepEqual(await outcome(page), { status: "complete", count: "4", level: "11" });
});

test("a worker that ignores a cancellation is replaced", async (t) => {
  const page = await open(t, SLOW, { first: spyOnWorkers });
  await page.waitForSelector("#verdict[data-level]");
  await page.evaluate("spy.ended = 0; spy.worker.postMessage = () => {}");
  await page.fill("#equations", ELLIPSES);
  assert.equal((await outcome(page)).count, "4");
  assert.equal(await page.evaluate("spy.ended"), 1);
});

test("a worker that dies is replaced once, and a second death is reported", async (t) => {
  const page = await open(t, fragment("x, y"), { first: spyOnWorkers });
  await outcome(page);
  const die = "spy.worker.dispatchEvent(new Event('error'))";
  await page.evaluate("spy.withheld = 'taken'");
  await page.fill("#equations", ELLIPSES);
  await page.waitForSelector("#verdict[data-level]");
  await page.evaluate(`spy.withheld = null; ${die}`);
  assert.deepEqual(await outcome(page), { status: "complete", count: "4", level: "11" });
  assert.equal(await page.getAttribute("#timeline", "max"), "55");

  await page.evaluate((link) => (location.hash = link), SLOW);
  await page.waitForSelector('#verdict[data-status="running"]');
  for (let death = 0; death < 2; death += 1) {
    await page.waitForSelector("#verdict[data-level]");
    await page.evaluate(die);
  }
  assert.equal((await outcome(page)).status, "error");
  await page.fill("#equations", "x - 1");
  assert.equal((await outcome(page)).count, "1");
});

// worker-client.test.ts loses every other message, under a clock of its own.
test("a count ends though its worker never hears that an event was taken", async (t) => {
  const page = await open(t, fragment("x, y"), { first: spyOnWorkers });
  await outcome(page);
  await page.evaluate(() => {
    const [{ worker }, { postMessage }] = [spy, spy.worker];
    worker.postMessage = (message) => message.type !== "taken" && postMessage.call(worker, message);
  });
  await page.fill("#equations", ELLIPSES);
  await page.waitForFunction(() => spy.ended > 0);
  assert.deepEqual(await outcome(page), { status: "complete", count: "4", level: "11" });
});

test("a count needs neither message ports, which WebKit can hold up, nor a promise of an instance", async (t) => {
  const page = await open(t, fragment(ELLIPSES), { serviceWorkers: "block" });
  await runInWorkers(
    page,
    "MessagePort.prototype.postMessage = () => {}; WebAssembly.instantiate = () => new Promise(() => {})",
  );
  await page.reload();
  assert.deepEqual(await outcome(page), { status: "complete", count: "4", level: "11" });
});

for (const [situation, type, script] of [
  [
    "has sent no event for a while",
    "working",
    `let time = 0; performance.now = () => (time += ${HEARTBEAT_MS + 1})`,
  ],
  [
    "cannot read a message",
    "failed",
    `self.addEventListener("message", (event) => {
      event.stopImmediatePropagation();
      self.dispatchEvent(new Event("messageerror"));
    })`,
  ],
]) {
  test(`a worker that ${situation} says "${type}"`, async (t) => {
    const page = await open(t, SLOW, { first: spyOnWorkers, serviceWorkers: "block" });
    await runInWorkers(page, script);
    await page.reload();
    await page.waitForFunction((wanted) => spy.heard.has(wanted), type);
  });
}
