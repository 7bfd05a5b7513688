// A program written against the package as released. It must type-check and run with every later one.

import assert from "node:assert/strict";
import type * as Package from "zerosphere";
import { CertificateError, InputError, certify, count, steps, verify } from "zerosphere";

/** What the package gave. `Stop`, `Place` and `Cause` may gain values. */
interface Released {
  Status: "complete" | "partial";
  Affine: { count: number | null; complete_within: number | null; at_infinity: number | null };
  Zero: {
    point: number[];
    affine: number[] | null;
    radius: number;
    place: Package.Place;
    multiplicity: number | null;
    alpha: number | null;
  };
  Unresolved: {
    point: number[];
    affine: number[] | null;
    radius: number;
    cause: Package.Cause;
    reason: string;
  };
  Level: {
    level: number;
    grid_points: number;
    vertices: number | null;
    components: number;
    failing: number;
    separated: boolean;
    excluded: boolean;
    evaluated: number;
  };
  Condition: { lower: number; upper: number | null; point: number[]; guaranteed_level: number | null };
  Rounding: {
    bits: number;
    returned: number | null;
    reference: number | null;
    reference_level: number | null;
    reference_stopped: Package.Stop | null;
    differing: number;
  };
  Report: {
    schema: number;
    status: Package.Status;
    method: Package.Method;
    variables: string[];
    homogeneous: boolean;
    count: number | null;
    affine: Package.Affine | null;
    zeros: Package.Zero[];
    unresolved: Package.Unresolved[];
    levels: Package.Level[];
    stopped: Package.Stop | null;
    evaluated: number;
    condition: Package.Condition | null;
    rounding: Package.Rounding | null;
  };
  Progress: { level: number; evaluated: number; open: number; zeros: number };
  Certified: { report: Package.Report; certificate: Uint8Array | null };
  Verified: {
    system: string;
    count: number | null;
    affine_count: number | null;
    at_infinity: number | null;
    complete_within: number | null;
    count_within: number | null;
    listed: number;
    statement: string;
  };
}

/** What the package took. */
interface Options {
  method?: "adaptive" | "paper" | "paper-fp" | undefined;
  within?: number | undefined;
  timeout?: number | undefined;
  bits?: number | undefined;
  normalize?: boolean | undefined;
  condition?: boolean | undefined;
  signal?: AbortSignal | undefined;
}

/** Compiles only if the first type can stand for the second. */
type Fits<Given extends Wanted, Wanted> = Given;

export type Promised = [
  Fits<Package.Status, Released["Status"]>,
  Fits<Package.Affine, Released["Affine"]>,
  Fits<Package.Zero, Released["Zero"]>,
  Fits<Package.Unresolved, Released["Unresolved"]>,
  Fits<Package.Level, Released["Level"]>,
  Fits<Package.Condition, Released["Condition"]>,
  Fits<Package.Rounding, Released["Rounding"]>,
  Fits<Package.Report, Released["Report"]>,
  Fits<Package.Progress, Released["Progress"]>,
  Fits<Package.Certified, Released["Certified"]>,
  Fits<Package.Verified, Released["Verified"]>,
  Fits<"time" | "memory" | "precision" | "singular" | "cancelled", Package.Stop>,
  Fits<"affine" | "infinity" | "undecided" | "projective", Package.Place>,
  Fits<"multiple-zero" | "curve" | "infinity" | "budget", Package.Cause>,
  Fits<Options, Package.Options>,
  Fits<keyof Options, keyof Package.Options>,
  Fits<typeof count, (system: string, options?: Options) => Promise<Package.Report>>,
  Fits<typeof steps, (system: string, options?: Options) => AsyncGenerator<Package.Step, void, undefined>>,
  Fits<typeof certify, (system: string, options?: Options) => Promise<Package.Certified>>,
  Fits<typeof verify, (certificate: Uint8Array | string) => Promise<Package.Verified>>,
  Fits<InputError, Error & { name: "InputError"; line: number; column: number; hint: string | null }>,
  Fits<CertificateError, Error & { name: "CertificateError" }>,
];

// Each option has its effect.
const plain = await count("x^2 = 2");
assert.deepEqual(
  [plain.schema, plain.method, plain.affine?.count, plain.condition],
  [1, "adaptive", 2, null],
);
const boxed = await count("y = (x - 50)^2 (x - 1); y = 0", { within: 10, timeout: Infinity });
assert.deepEqual([boxed.status, boxed.zeros[0].affine], ["complete", [1, 0]]);
const rounded = await count("x^2 = 2", { method: "paper-fp", bits: 12, condition: true });
assert.deepEqual([rounded.rounding?.bits, rounded.condition?.guaranteed_level], [12, 13]);
const haltOf = async (normalize?: boolean) =>
  (await count("10x + 10y = 1; x = y", { method: "paper", normalize })).levels.length;
assert.deepEqual([await haltOf(), await haltOf(false)], [7, 13]);
assert.equal((await count("x^2 = 2", { timeout: 0 })).stopped, "time");
const reason = new Error("no longer wanted");
await assert.rejects(count("x = 1", { signal: AbortSignal.abort(reason) }), (thrown) => thrown === reason);

// Each kind of step has its content.
const seen = new Set<string>();
for (const method of ["adaptive", "paper"] as const) {
  for await (const step of steps("x^2 + 4y^2 = 4; 4x^2 + y^2 = 4", { method })) {
    seen.add(step.kind);
    if (step.kind === "level") assert.equal(step.level.grid_points, 6 * 4 ** (step.level.level + 1) + 2);
    if (step.kind === "done") assert.equal(step.report.count, 4);
    if (step.kind === "round") {
      const { level, evaluated, open, zeros } = step.progress;
      assert.ok([level, evaluated, open, zeros].every(Number.isInteger), "progress is in whole numbers");
    }
  }
}
for (const kind of ["level", "round", "done"]) assert.ok(seen.has(kind), kind);

const { report, certificate } = await certify("x^3 = 2x", { timeout: 60 });
assert.ok(certificate instanceof Uint8Array, "a certificate is bytes");
const proof = await verify(certificate);
assert.deepEqual(
  [report.count, proof.count, proof.affine_count, proof.at_infinity, proof.listed],
  [3, 3, 3, 0, 3],
);
assert.deepEqual([proof.complete_within, proof.count_within, typeof proof.statement], [null, null, "string"]);
assert.equal((await count(proof.system)).count, 3);

await assert.rejects(verify("{}"), CertificateError);
await assert.rejects(count("x = 1\ny - 1)"), InputError);
await assert.rejects(count("x = 1\ny - 1)"), { name: "InputError", line: 2, column: 6, hint: /./ });
const made = new InputError("a message", 1, 2, null);
assert.deepEqual([made.line, made.column, made.hint], [1, 2, null]);
