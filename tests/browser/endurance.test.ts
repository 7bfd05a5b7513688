import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { fragment, idle, open, outcome } from "./harness.ts";
import { openDetails } from "./menus.ts";

/** Keeps the memories of the page's own core and of each living worker. */
function watchMemories() {
  const { instantiate } = WebAssembly;
  const workers = new Map<Worker, number>();
  Object.assign(window, { workers });
  WebAssembly.instantiate = (async (module: WebAssembly.Module, imports: WebAssembly.Imports) => {
    const instance = await instantiate(module, imports);
    if (instance.exports?.scene_new) Object.assign(window, { core: instance.exports.memory });
    return instance;
  }) as typeof instantiate;
  window.Worker = class extends Worker {
    constructor(url: string, options: WorkerOptions) {
      super(url, options);
      workers.set(this, 0);
      this.addEventListener("message", () => dispatchEvent(new Event("activity")));
      this.addEventListener(
        "message",
        ({ data }) => data.bytes && workers.has(this) && workers.set(this, data.bytes),
      );
    }
    override terminate() {
      workers.delete(this);
      super.terminate();
    }
  };
}

/** Makes quick edits, and returns each count that was shown for a text that does not have it. */
function editQuickly(page: Page, from: number, to: number) {
  return page.evaluate(
    async ([first, end]) => {
      const [box, stale] = [document.querySelector("textarea")!, [] as string[]];
      const outcomes = ["#answer", "#verdict"].map((id) => document.querySelector<HTMLElement>(id)!);
      let [truth, seen] = [undefined as string | undefined, 0];
      const check = () => {
        for (const { id, dataset } of outcomes.filter((each) => each.dataset.count !== undefined)) {
          seen += 1;
          if (dataset.count !== truth) stale.push(`${id} said ${dataset.count} of ${box.value}`);
        }
      };
      const watcher = new MutationObserver(() => {
        check();
        dispatchEvent(new Event("activity"));
      });
      const activity = () => new Promise((heard) => addEventListener("activity", heard, { once: true }));
      const [answer, verdict] = outcomes.map(({ dataset }) => dataset);
      const until = async (holds: () => unknown) => {
        while (!holds()) await activity();
      };
      let halts = false;
      // The next edit interrupts this one at each moment of its work in turn.
      const moments = [
        () => undefined,
        () => new Promise(requestAnimationFrame),
        async () => {
          // The observer is first told of the edit itself.
          await Promise.resolve();
          if (answer.status === "running") await activity();
        },
        () => until(() => verdict.level !== undefined || verdict.status !== "running"),
        () => until(() => answer.status !== "running"),
        () => until(() => answer.status !== "running" && (!halts || verdict.status !== "running")),
      ];
      for (let edit = first; edit < end; edit += 1) {
        const nudge = `${edit}/10000`;
        // Neighbours differ in their counts. One never halts, and one cannot be read.
        const [text, count] = [
          [`x^2 + 4y^2 = 4 + ${nudge}\n4x^2 + y^2 = 4`, "4"],
          [`x^3 - x = ${nudge}`, "3"],
          [`x^2 + y^2 = 1\ny = 2 + ${nudge}`, "0"],
          [`x^2 + y^2 = (1 + ${nudge})^2\ny = 1 + ${nudge}`, "1"],
          [`let h = ${nudge} in [0, 2]\nx^2 + y^2 = 1\ny = h`, "2"],
          [`x^2 + ${nudge} +* y`, undefined],
          [`x + y + z = ${nudge}\nx = y\ny = 2z`, "1"],
        ][edit % 7];
        [box.value, truth] = [text!, count];
        halts = count !== undefined && !text!.includes(")^2");
        box.dispatchEvent(new Event("input"));
        for (const element of outcomes) watcher.observe(element, { attributes: true });
        check();
        if (edit % 5 === 0) document.querySelectorAll<HTMLElement>("[data-method]")[edit % 3].click();
        await moments[edit % moments.length]();
      }
      watcher.disconnect();
      return { stale, seen };
    },
    [from, to],
  );
}

test("two hundred quick edits and restarts leave memory flat and show no stale result", async (t) => {
  const page = await open(t, fragment("x = 1"), { first: watchMemories });
  const tools = await page.context().newCDPSession(page);
  const measure = async () => {
    await openDetails(page);
    await page.click('[data-method="paper"]');
    await page.fill("#equations", "x^2 + y^2 = 1\ny = x^2");
    assert.deepEqual(await outcome(page), { status: "complete", count: "2", level: "10" });
    assert.equal((await outcome(page, "#answer")).count, "2");
    await page.click("#last");
    await idle(page);
    await tools.send("HeapProfiler.collectGarbage");
    const [{ usedSize }, counters] = [
      await tools.send("Runtime.getHeapUsage"),
      await tools.send("Memory.getDOMCounters"),
    ];
    const [core, workers] = await page.evaluate<[number, number[]]>(
      "[core.buffer.byteLength, [...workers.values()]]",
    );
    const megabytes = { heap: usedSize / 1e6, core: core / 1e6, largestWorker: Math.max(...workers) / 1e6 };
    return {
      ...megabytes,
      workers: workers.length,
      nodes: counters.nodes,
      listeners: counters.jsEventListeners,
    };
  };
  assert.deepEqual((await editQuickly(page, 0, 84)).stale, []);
  const before = await measure();
  const { stale, seen } = await editQuickly(page, 84, 284);
  const after = await measure();
  t.diagnostic(JSON.stringify({ seen, before, after }));
  assert.deepEqual(stale, []);
  assert.ok(seen > 20, `only ${seen} counts were shown`);
  // One for each kind of job: reading, the answer, the run, the reason for its stop, the view and the strips.
  assert.ok(after.workers <= 6, `${after.workers} workers are alive`);
  const allowance = { heap: 2, core: 12, largestWorker: 40, nodes: 300, listeners: 30 };
  for (const [name, room] of Object.entries(allowance) as [keyof typeof allowance, number][])
    assert.ok(after[name] <= before[name] + room, `${name} grew from ${before[name]} to ${after[name]}`);
});
