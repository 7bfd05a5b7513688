import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { build, createServer, preview } from "vite";
import { launchChromium } from "../../scripts/chromium.ts";
import { buildLibrary } from "../../scripts/library.ts";
import { root } from "../../scripts/shell.ts";

const project = mkdtempSync(join(tmpdir(), "zerosphere-user-"));
const write = (file: string, text: string) => writeFileSync(join(project, file), text);
const npm = (cwd: string, ...words: string[]) =>
  execFileSync("npm", [...words, "--silent"], { cwd, encoding: "utf8", shell: process.platform === "win32" });

before(async () => {
  // This is `prepack` without its build of the wasm, which the site's build has done.
  await buildLibrary();
  const tarball = npm(root, "pack", "--ignore-scripts", "--pack-destination", project).trim();
  write("package.json", '{ "type": "module" }');
  npm(project, "install", "--offline", "--no-audit", `./${tarball}`);
});
after(() => rmSync(project, { recursive: true }));

function inNode(program: string) {
  write(
    "main.js",
    `import * as zerosphere from "zerosphere";\nconsole.log(JSON.stringify(await (${program})(zerosphere)));`,
  );
  return JSON.parse(
    execFileSync(process.execPath, ["main.js"], { cwd: project, encoding: "utf8", timeout: 120_000 }),
  );
}

test("the tarball needs no other package, and counts, steps and verifies in Node", () => {
  assert.deepEqual(
    readdirSync(join(project, "node_modules")).filter((name) => !name.startsWith(".")),
    ["zerosphere"],
  );
  const found = inNode(`async ({ count, steps, certify, verify, ...others }) => {
    const all = [];
    for await (const step of steps("x^2 + 4y^2 = 4; 4x^2 + y^2 = 4", { method: "paper" })) all.push(step);
    const { certificate } = await certify("x^3 = 2x");
    const verified = [await verify(certificate), await verify(new TextDecoder().decode(certificate))];
    const [circle, boxed] = await Promise.all([count("x^2 + y^2 = 25; 3y = 4x"), count("x^2 = 100x", { within: 1 })]);
    const fitted = await count("(x - 700)(x - 900)", { method: "paper", fit: true });
    const { notes } = await count("x' = x^2 - 1");
    return { others: Object.keys(others), notes, fitted, circle, boxed, all, verified };
  }`);
  assert.deepEqual(found.others, ["CertificateError", "InputError"]);
  assert.match(found.notes.join(), /equilibria/);
  assert.deepEqual(found.circle.notes, []);
  assert.deepEqual(found.circle.zeros.map((zero) => zero.affine).toSorted(), [
    [-3, -4],
    [3, 4],
  ]);
  assert.deepEqual([found.fitted.count, found.fitted.fit.centre, found.circle.fit], [2, ["800"], null]);
  assert.ok(found.boxed.status === "complete" && found.boxed.zeros.some((zero) => zero.affine[0] === 0));
  assert.deepEqual(
    found.all.map((step) => step.kind),
    [...Array(11).fill("level"), "done"],
  );
  assert.deepEqual([found.all[10].level.grid_points, found.all[11].report.count], [100_663_298, 4]);
  assert.deepEqual(
    found.verified.map((each) => each.affine_count),
    [3, 3],
  );
});

test("a multiple zero comes with exact forms, and with digits and minimal polynomials on request", () => {
  const { plain, detailed, refused } = inNode(`async ({ count }) => {
    const text = "y = (x^2 - 2)^2; y = 0";
    const misuses = [{ digits: 0 }, { digits: 2.5 }, { digits: 10001 }, { digits: 5, method: "paper" },
      { minimalPolynomials: true, method: "paper" }];
    return {
      plain: (await count(text)).zeros[1],
      detailed: (await count(text, { digits: 25, minimalPolynomials: true })).zeros[1],
      refused: (await Promise.allSettled(misuses.map((each) => count(text, each)))).map(({ reason }) => reason?.name),
    };
  }`);
  assert.deepEqual(
    [plain.multiplicity, plain.exact, plain.digits, plain.minimal_polynomials],
    [2, ["sqrt(2)", "0"], null, null],
  );
  assert.deepEqual(detailed.digits, ["1.414213562373095048801689", "0"]);
  assert.deepEqual(detailed.minimal_polynomials, ["x^2 - 2", "y"]);
  assert.deepEqual(refused, Array(5).fill("RangeError"));
});

test("conditions, fractions, roots and more equations are answered, and certified", () => {
  const { radical, pole, miss, arc, played, verified } = inNode(`async ({ count, certify, verify }) => ({
    radical: await count("sqrt(x + 2) = x"),
    pole: await count("x^2/(x - 1) = 1/(x - 1)"),
    miss: await count("x = 1; y = 1; x + y = 2.3"),
    arc: await count("x^2 + y^2 = 1; y > 0"),
    played: await count("x^2 = 4; x > 0", { method: "paper" }),
    verified: await verify((await certify("x^2 + y^2 = 25; x y = 12; 0 < x < y")).certificate),
  })`);
  const rejected = (report) => report.rejected.map(({ affine, by }) => [affine, by]);
  assert.deepEqual([radical.affine.count, radical.count, radical.zeros[0].affine], [1, null, [2]]);
  assert.deepEqual([rejected(radical), rejected(pole)], [[[[-1], "root"]], [[[1], "divisor"]]]);
  assert.deepEqual(
    [miss.affine.count, miss.nearest_miss.affine.map((x) => x.toFixed(6))],
    [0, ["1.100000", "1.100000"]],
  );
  assert.deepEqual([arc.status, arc.affine.infinite], ["partial", true]);
  assert.deepEqual([played.affine.count, played.played.length, played.levels.at(-1).components], [1, 1, 4]);
  assert.equal(verified.affine_count, 1);
});

test("bad input, bad options, a forged certificate and an abort each throw their own error", () => {
  const thrown = inNode(`async ({ count, certify, verify }) => {
    const forged = JSON.parse(new TextDecoder().decode((await certify("x^2 = 2")).certificate));
    forged.claims.affine_count = 1;
    const signal = AbortSignal.timeout(20);
    const attempts = [
      count("x^2 - sin(x)"), count(7), count("x", { method: "fast" }), count("x", { bits: 12 }), count("x", { within: -1 }),
      verify(JSON.stringify(forged)), count("x^2 + y^2 + z^2 = 1; x y = z^3; x + y = 1.4", { method: "paper", signal }),
    ];
    return (await Promise.allSettled(attempts)).map(({ reason }) => [reason?.name, reason?.column]);
  }`);
  const names = [
    "InputError",
    "TypeError",
    "RangeError",
    "RangeError",
    "RangeError",
    "CertificateError",
    "TimeoutError",
  ];
  assert.deepEqual(
    thrown.map(([name]) => name),
    names,
  );
  assert.equal(thrown[0][1], 7);
});

test("a check has a budget, tells its progress, and ends with what that throws", () => {
  const found = inNode(`async ({ certify, verify }) => {
    const { certificate } = await certify("x^2 = 2");
    const shares = [];
    const { count } = await verify(certificate, { timeout: Infinity, onProgress: (share) => shares.push(share) });
    const stop = () => { throw new SyntaxError(); };
    const attempts = [{ timeout: 0 }, { timeout: -1 }, { onProgress: stop }].map((options) => verify(certificate, options));
    const thrown = (await Promise.allSettled([...attempts, verify("{}")])).map(({ reason }) => [reason.name, reason.overBudget]);
    return { count, shares, thrown };
  }`);
  assert.deepEqual(found, {
    count: 2,
    shares: [0],
    thrown: [
      ["CertificateError", true],
      ["RangeError", null],
      ["SyntaxError", null],
      ["CertificateError", false],
    ],
  });
});

test("its types check without a browser's, and catch a misuse", () => {
  const options = { strict: true, noEmit: true, module: "nodenext", lib: ["es2022"], types: ["node"] };
  const typeRoots = [join(root, "node_modules/@types")];
  write("tsconfig.json", JSON.stringify({ compilerOptions: { ...options, typeRoots }, files: ["typed.ts"] }));
  write(
    "typed.ts",
    `import { type Report, count, steps, verify } from "zerosphere";
    const report: Report = await count("x = 1", { within: 2 });
    const sizes: (number | null | undefined)[] = [report.affine?.count, (await verify("")).affine_count];
    for await (const step of steps("x = 1")) if (step.kind === "level") sizes.push(step.level.grid_points);
    // @ts-expect-error
    await count("x = 1", { method: "fast" });
    // @ts-expect-error
    report.zeros[0].place = 3;`,
  );
  const compiler = join(root, "node_modules/typescript/bin/tsc");
  const { stdout, status } = spawnSync(process.execPath, [compiler], { cwd: project, encoding: "utf8" });
  assert.deepEqual([stdout, status], ["", 0]);
});

test("it works in a Vite project with no configuration, served and built, and in a worker", async (t) => {
  write(
    "index.html",
    '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/page.js"></script>',
  );
  write(
    "worker.js",
    'import { count } from "zerosphere";\ncount("x^3 = x").then((report) => postMessage(report.count));',
  );
  write(
    "page.js",
    `import { certify, verify } from "zerosphere";
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    const inWorker = new Promise((done) => (worker.onmessage = ({ data }) => done(data)));
    const { report, certificate } = await certify("x^2 + y^2 = 1; y = x^2");
    document.body.innerHTML = "<p>" + [report.count, (await verify(certificate)).count, await inWorker] + "</p>";`,
  );
  const [browser, config] = [await launchChromium(), { root: project, logLevel: "error" } as const];
  t.after(() => browser.close());
  await build(config);
  for (const start of [() => preview(config), async () => (await createServer(config)).listen()]) {
    const [server, page] = [await start(), await browser.newPage()];
    t.after(() => server.close());
    await page.goto(server.resolvedUrls!.local[0]);
    assert.equal(await page.innerText("p", { timeout: 60_000 }), "2,2,3");
  }
});
