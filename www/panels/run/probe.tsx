// The paper's quantities at the probe, each formula with its numbers filled in.

import type { JSX, VNode } from "preact";
import { useApp } from "../../context.ts";
import type { AsRead, Inspection } from "../../core.ts";
import { Finding, IconButton } from "../../ui/controls.tsx";
import { useRevealed } from "../../ui/hooks.ts";
import { tex } from "../../ui/math.ts";
import { rounded } from "../../ui/words.ts";
import { Chart, type Plot } from "./chart.tsx";

function place({ point, affine }: Inspection, { variables }: AsRead): string {
  if (affine === null) return `(${point.map((x) => rounded(x, 4)).join(" : ")})`;
  return affine.map((x, index) => `${variables[index]}\u00a0=\u00a0${rounded(x, 6)}`).join(", ");
}

function Formulas({ at, equations }: { at: Inspection; equations: AsRead["played"] }): JSX.Element {
  const [n, degree] = [equations.length, Math.max(1, ...equations.map((each) => each.degree))];
  const rows: [id: string, title: string, name: VNode, working: VNode | null, value: number][] = [
    ["residual", "The largest value of an equation", tex`\norm{f(x)}_∞`, null, at.residual],
    [
      "mu",
      "How singular the derivative is",
      tex`μ_\op{norm}`,
      tex`\frac{\sqrt n}{σ_\op{min}} = \frac{\sqrt ${n}}${at.sigmaMin}`,
      at.mu,
    ],
    ["beta", "The length of Newton’s step", tex`β`, tex`\norm{Df(x)^{-1} f(x)}`, at.beta],
    [
      "beta-bar",
      "A bound on Newton’s step",
      tex`\bar β`,
      tex`μ \norm{f}_∞ = ${at.mu} · ${at.residual}`,
      at.betaBar,
    ],
    [
      "gamma-bar",
      "A bound on how fast the derivative changes",
      tex`\bar γ`,
      tex`\frac{D^{3/2}}2 μ = \frac{${degree}^{3/2}}2 · ${at.mu}`,
      at.gammaBar,
    ],
    [
      "alpha-bar",
      "What the α test compares",
      tex`\bar α`,
      tex`\bar β \bar γ = ${at.betaBar} · ${at.gammaBar}`,
      at.alphaBar,
    ],
    [
      "exclusion",
      "The exclusion radius",
      tex`r`,
      tex`\frac{\norm{f}_∞}{\sqrt D} = \frac${at.residual}{\sqrt ${degree}}`,
      at.exclusionRadius,
    ],
    ["kappa", "The condition at this point", tex`κ(f, x)`, tex`\op{min}(μ, 1/\norm{f}_∞)`, at.kappa],
  ];
  return (
    <dl class="formulas">
      {rows.map(([id, title, name, working, value]) => (
        <div key={id} title={title} data-quantity={id} data-value={value}>
          <dt>{name}</dt>
          <dd class="working">{working}</dd>
          <dd>{tex`${value}`}</dd>
        </div>
      ))}
    </dl>
  );
}

function Conclusion({ at }: { at: Inspection }): JSX.Element {
  const { approximateZero, alphaBar, alphaStar, ballRadius, exclusionRadius } = at;
  const comparison =
    alphaBar < alphaStar
      ? tex`\bar α = ${alphaBar} < α_∗ = ${alphaStar}`
      : tex`\bar α = ${alphaBar} ≥ α_∗ = ${alphaStar}`;
  const words = approximateZero
    ? ["An approximate zero: a true one lies within ", tex`σ \bar β = ${ballRadius}`, " rad."]
    : alphaBar < alphaStar
      ? "Rounding alone could explain that, so the α test says nothing."
      : ["The α test says nothing. No zero lies within ", tex`r = ${exclusionRadius}`, " rad."];
  return (
    <Finding passed={approximateZero} title={comparison}>
      {words}
    </Finding>
  );
}

function newton(at: Inspection): Plot {
  const steps = at.steps.slice(0, 12);
  const first = steps[0] || 1;
  const promised = [0, 1, 2, 3, 4, 5].map((k): [number, number] => [k, 2 ** (1 - 2 ** k)]);
  return {
    floor: -16,
    series: [
      {
        name: "step k / step 0",
        color: "ink",
        line: "beaded",
        points: steps.map((length, k) => [k, Math.max(length / first, 1e-300)]),
      },
      { name: ["the bound ", tex`2^{1-2^k}`], color: "zero-0", line: "dashed", points: promised },
    ],
  };
}

function Readout({ at }: { at: Inspection }): JSX.Element {
  const { store, solveController } = useApp();
  const { asRead } = solveController.shown.value.reading;
  return (
    <section id="inspector" ref={useRevealed<HTMLElement>()} tabIndex={0} aria-label="At the probe">
      <h2>
        At the probe
        <IconButton name="Remove the probe" icon="close" onClick={() => store.set({ probe: null })} />
      </h2>
      <p class="hint">{place(at, asRead)}</p>
      <Conclusion at={at} />
      <Formulas at={at} equations={asRead.played} />
      <Chart title="Newton’s steps from the probe" plot={newton(at)} />
    </section>
  );
}

export function ProbePanel(): JSX.Element | null {
  const { store, solveController, reader } = useApp();
  const at = solveController.shown.value.scene.inspect(store.state.probe.value ?? []);
  return at === null || reader.isOutdated.value ? null : <Readout at={at} />;
}
