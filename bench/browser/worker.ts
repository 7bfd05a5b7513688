// Drives the built site's worker without the page, on random dense systems.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import type { CountRequest, WorkerEvent } from "../../pkg/zerosphere.js";
import { fail, root } from "../../scripts/shell.ts";
import { NAME_HELPER } from "../../scripts/tsx.ts";
import type { Reply, Request } from "../../www/workers/protocol.ts";

/** Each coefficient is normal, with variance 1000² times its multinomial coefficient, and rounded. */
export function kostlan(n: number, degree: number, seed: number): string {
  let state = 1 + ((7919 * seed + 104_729 * degree + n) % 2_147_483_646);
  const uniform = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const terms = (unknown: number, left: number, weight: number, monomial: string): string[] => {
    if (unknown > n) return [`(${BigInt(Math.round(1000 * normal() * Math.sqrt(weight)))})${monomial}`];
    let ways = 1;
    return Array.from({ length: left + 1 }, (_, power) => {
      if (power > 0) ways *= (left - power + 1) / power;
      return terms(
        unknown + 1,
        left - power,
        weight * ways,
        power > 0 ? `${monomial}*x${unknown}^${power}` : monomial,
      );
    }).flat();
  };
  return Array.from({ length: n }, () => terms(1, degree, 1, "").join(" + ")).join(";\n");
}

export interface Counted {
  milliseconds: number;
  /** The report. */
  json: string;
  /** The summary of each snapshot, with a hash of its arrays. */
  snapshots: string[];
  /** The replies of remote workers that were used. */
  remoteResults: number;
}

/** Opens a blank page of the site's origin, from which `countAll` can start workers. */
export async function openBench(page: Page, url: string): Promise<void> {
  await page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.route("**/core", (route) => route.fulfill({ path: join(root, "pkg/zerosphere_bg.wasm") }));
  await page.addInitScript(NAME_HELPER);
  await page.goto(`${url}blank`);
}

/** The name of the page's worker among the built assets. The checker's has no pool. */
export function workerScript(): string {
  const assets = join(root, "dist/assets");
  const hasPool = (file: string): boolean =>
    file.startsWith("worker-") && readFileSync(join(assets, file), "utf8").includes("prepared");
  return readdirSync(assets).find(hasPool) ?? fail("the site has not been built");
}

/** Counts the systems one after another in one worker. The paper's methods send snapshots, as in the page. */
export function countAll(
  page: Pick<Page, "evaluate">,
  texts: string[],
  threads: number,
  settings: Partial<CountRequest> = {},
): Promise<Counted[]> {
  return page.evaluate(
    async (given): Promise<Counted[]> => {
      const module = await WebAssembly.compile(await (await fetch("core")).arrayBuffer());
      const [worker, results] = [new Worker(`assets/${given.script}`), [] as Counted[]];
      let json = "";
      const events: Extract<WorkerEvent, { kind: "snapshot" }>[] = [];
      const describe = ({ summary, packet }: (typeof events)[number]): string => {
        const hashes = [packet.floats, packet.counts].map(({ buffer }) =>
          new Int32Array(buffer).reduce((hash, word) => (Math.imul(hash, 31) + word) | 0, 0),
        );
        return JSON.stringify([summary, hashes]);
      };
      const ask = (request: Request): Promise<Reply> =>
        new Promise((answered, failed) => {
          const hear = ({ data }: MessageEvent<Reply>): void => {
            if (data.type === "failed") return failed(new Error(data.message));
            if (data.type === "working") return;
            if (data.type !== "event") return answered(data);
            if (data.event.kind === "report") json = data.event.json;
            if (data.event.kind === "snapshot") events.push(data.event);
            worker.postMessage({ type: "taken", id: data.id } satisfies Request, []);
          };
          Object.assign(worker, { onmessage: hear }).postMessage(request, []);
        });
      await ask({ type: "load", module, threads: given.threads });
      for (const [id, text] of given.texts.entries()) {
        const request: CountRequest = {
          text,
          method: "adaptive",
          within: null,
          fit: null,
          bits: 53,
          normalize: true,
          seconds: 600,
          ...given.settings,
        };
        const snapshots = request.method !== "adaptive";
        const started = performance.now();
        const over = await ask({ type: "start", id, job: { kind: "count", request, snapshots } });
        results.push({
          milliseconds: performance.now() - started,
          json,
          snapshots: events.splice(0).map(describe),
          remoteResults: over.type === "over" ? over.remoteResults : 0,
        });
      }
      worker.terminate();
      return results;
    },
    { script: workerScript(), texts, threads, settings },
  );
}
