// The npm package: proved counts of real zeros, in Node and in a browser.

import init, { Counter, checkCertificate } from "../pkg/zerosphere.js";
import type {
  CheckFailure,
  Diagnostic,
  Level,
  Method,
  Progress,
  Report,
  Verified,
} from "../pkg/zerosphere.js";

export type {
  Affine,
  Cause,
  Condition,
  Fit,
  Level,
  Method,
  NearestMiss,
  Place,
  Progress,
  Rejected,
  RejectedBy,
  Report,
  Rounding,
  Status,
  Stop,
  Unresolved,
  Verified,
  Zero,
} from "../pkg/zerosphere.js";

/** The wasm, gzipped and in Base64, so that no bundler or server has to know of it. The build fills it in. */
declare const PACKED_CORE: string;

/** What to count, and the budget. */
export interface Options {
  /** `"adaptive"`, the default, is the only method whose answers are proved. */
  method?: Method | undefined;
  /** Asks only for the solutions in [-R, R]ⁿ. For `"adaptive"` on affine input. */
  within?: number | undefined;
  /** Ends with a partial report after this many seconds; 60 by default. `Infinity` sets no limit. */
  timeout?: number | undefined;
  /** The significand's length for `"paper-fp"`, from 8 to 53, which is the default. */
  bits?: number | undefined;
  /** Whether the paper's methods first scale each equation to Weyl norm 1, as by default. */
  normalize?: boolean | undefined;
  /**
   * Whether to shift and scale the unknowns first, to lower κ. The paper's methods and `condition` then work
   * in those coordinates; solutions stay in yours. Ignored for homogeneous input.
   */
  fit?: boolean | undefined;
  /** Whether to enclose the condition number κ(f) too. */
  condition?: boolean | undefined;
  /** Asks `"adaptive"` for each zero's `digits`: so many proved digits of each coordinate, up to 10,000. */
  digits?: number | undefined;
  /** Asks `"adaptive"` for each solution's `minimal_polynomials`, which can take far longer than the count. */
  minimalPolynomials?: boolean | undefined;
  /** Ends the work by throwing the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** The budget of {@link verify}. */
export interface VerifyOptions {
  /**
   * Gives up after this many seconds, and not before. `Infinity` sets no limit. Without it the check gets
   * 60 seconds, and no more work than is in proportion to the file's size.
   */
  timeout?: number | undefined;
  /** Hears a guess at the share done, from 0 to 1, every few milliseconds. What it throws ends the check. */
  onProgress?: ((share: number) => void) | undefined;
}

/** A refinement of the paper's methods, a round of the adaptive method, or last of all the report. */
export type Step =
  | { kind: "level"; level: Level }
  | { kind: "round"; progress: Progress }
  | { kind: "done"; report: Report };

/** A report, and the file that proves its claims to {@link verify}. */
export interface Certified {
  report: Report;
  /** `null` if the time ran out before the search began, or if a certificate cannot hold the proof. */
  certificate: Uint8Array | null;
}

/** The text is not an algebraic system within the limits. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
  /** How to mend the text, if there is a likely way. */
  readonly hint: string | null;

  constructor(message: string, line: number, column: number, hint: string | null) {
    super(`${message} (line ${line}, column ${column})`);
    this.line = line;
    this.column = column;
    this.hint = hint;
  }
}

/** The bytes are not a certificate, or do not prove what they claim, or the check was given up. */
export class CertificateError extends Error {
  override readonly name = "CertificateError";
  /** Whether the check spent its budget, so that one with a longer `timeout` might accept the file. */
  overBudget = false;
}

/** Work gives way to other tasks about this often. */
const TURN_MS = 12;

let loading: Promise<unknown> | undefined;

async function load(): Promise<unknown> {
  const packed = new Blob([Uint8Array.from(atob(PACKED_CORE), (character) => character.charCodeAt(0))]);
  const unpacked = new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")));
  return init({ module_or_path: await unpacked.arrayBuffer() });
}

/** Browsers delay a timer, by a second in a hidden tab. A message comes back at once. */
function giveWay(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resume) => {
    port1.addEventListener("message", () => resume(port1.close()));
    port1.start();
    port2.postMessage(null, []);
  });
}

function demand(holds: boolean, otherwise: string): void {
  if (!holds) throw new RangeError(otherwise);
}

async function start(text: string, options: Options, certificate: boolean): Promise<Counter> {
  const {
    method = "adaptive",
    within,
    timeout = 60,
    bits = 53,
    normalize = true,
    fit = false,
    condition = false,
    digits,
    minimalPolynomials = false,
  } = options;
  if (typeof text !== "string") throw new TypeError("the system must be a string");
  demand(
    ["adaptive", "paper", "paper-fp"].includes(method),
    'method must be "adaptive", "paper" or "paper-fp"',
  );
  demand(timeout >= 0, "timeout must be a number of seconds");
  demand(Number.isInteger(bits) && bits >= 8 && bits <= 53, "bits must be a whole number from 8 to 53");
  demand(bits === 53 || method === "paper-fp", 'bits needs the method "paper-fp"');
  demand(within === undefined || (within > 0 && within < Infinity), "within must be positive and finite");
  demand(method === "adaptive" || within === undefined, 'within needs the method "adaptive"');
  demand(
    digits === undefined || (Number.isInteger(digits) && digits >= 1 && digits <= 10_000),
    "digits must be a whole number from 1 to 10,000",
  );
  demand(method === "adaptive" || digits === undefined, 'digits needs the method "adaptive"');
  demand(method === "adaptive" || !minimalPolynomials, 'minimalPolynomials needs the method "adaptive"');
  demand(method === "adaptive" || !certificate, 'a certificate needs the method "adaptive"');
  await (loading ??= load());
  try {
    return new Counter(text, {
      method,
      within: within ?? null,
      timeout,
      bits,
      normalize,
      fit,
      condition,
      certificate,
      digits: digits ?? null,
      minimalPolynomials,
    });
  } catch (thrown) {
    if (thrown instanceof Error) throw thrown;
    const { message, line, column, hint } = thrown as Diagnostic;
    throw new InputError(message, line, column, hint);
  }
}

/** The steps of a run. `keep` asks for the certificate, and is given it before the last step. */
async function* run(
  text: string,
  options: Options,
  keep?: (bytes: Uint8Array | null) => void,
): AsyncGenerator<Step> {
  const counter = await start(text, options, keep !== undefined);
  try {
    for (let rested = performance.now(); ;) {
      options.signal?.throwIfAborted();
      const step = JSON.parse(counter.advance(TURN_MS) ?? "null") as Step | null;
      if (step?.kind === "done") break;
      if (step !== null) yield step;
      if (performance.now() - rested < TURN_MS) continue;
      await giveWay();
      rested = performance.now();
    }
    keep?.(counter.certificate() ?? null);
    yield { kind: "done", report: JSON.parse(counter.report()) as Report };
  } finally {
    counter.free();
  }
}

async function reportOf(all: AsyncGenerator<Step>): Promise<Report> {
  for await (const step of all) if (step.kind === "done") return step.report;
  throw new Error("the run ended without a report");
}

/**
 * Counts the real solutions of any number of equations and conditions, which may have fractions, roots and
 * absolute values. The report is what `zerosphere count --json` prints.
 *
 * ```js
 * const report = await count("x^2 + y^2 = 1; y = x^2");
 * report.affine.count; // 2
 * ```
 *
 * @throws {InputError} If the text cannot be read.
 */
export function count(system: string, options: Options = {}): Promise<Report> {
  return reportOf(run(system, options));
}

/**
 * The same count, a step at a time. Leaving the loop ends the work.
 *
 * ```js
 * for await (const step of steps("x^2 = 2", { method: "paper" })) console.log(step);
 * ```
 *
 * @throws {InputError} If the text cannot be read.
 */
export function steps(system: string, options: Options = {}): AsyncGenerator<Step, void, undefined> {
  return run(system, options);
}

/**
 * Counts by the adaptive method, and writes a certificate.
 *
 * @throws {InputError} If the text cannot be read.
 */
export async function certify(system: string, options: Options = {}): Promise<Certified> {
  let certificate: Uint8Array | null = null;
  const report = await reportOf(run(system, options, (bytes) => (certificate = bytes)));
  return { report, certificate };
}

/**
 * Checks a certificate in exact arithmetic, in one stretch, and returns what it proves.
 *
 * @throws {CertificateError} If it is not accepted.
 */
export async function verify(
  certificate: Uint8Array | string,
  options: VerifyOptions = {},
): Promise<Verified> {
  const bytes = typeof certificate === "string" ? new TextEncoder().encode(certificate) : certificate;
  if (!ArrayBuffer.isView(bytes)) throw new TypeError("the certificate must be a Uint8Array or a string");
  const { timeout, onProgress } = options;
  demand(timeout === undefined || timeout >= 0, "timeout must be a number of seconds");
  await (loading ??= load());
  // An exception must not pass through the wasm, which would not free its memory.
  const interruptions: unknown[] = [];
  const tell = (share: number): boolean => {
    try {
      onProgress?.(share);
    } catch (thrown) {
      interruptions.push(thrown);
    }
    return interruptions.length === 0;
  };
  try {
    return checkCertificate(bytes, timeout ?? null, tell);
  } catch (thrown) {
    if (interruptions.length > 0) throw interruptions[0];
    if (thrown instanceof Error) throw thrown;
    const { reason, over_budget: overBudget } = thrown as CheckFailure;
    const hint = overBudget ? "; the option `timeout` allows more" : "";
    throw Object.assign(new CertificateError(reason + hint), { overBudget });
  }
}
