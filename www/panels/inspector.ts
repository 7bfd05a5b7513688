// The paper's quantities at the probe, each formula with its numbers filled in.

import { computed, effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import type { AsRead, Inspection } from "../core.ts";
import { type Child, bound, button, html, live } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { tex } from "../ui/math.ts";
import { rounded } from "../ui/words.ts";
import { type Plot, chart } from "./chart.ts";

function place({ point }: Inspection, { homogeneous, variables }: AsRead): string {
  const [first = 0, ...rest] = point;
  if (homogeneous || Math.abs(first) < 1e-12) return `(${point.map((x) => rounded(x, 4)).join(" : ")})`;
  return rest.map((x, index) => `${variables[index]}\u00a0=\u00a0${rounded(x / first, 5)}`).join(", ");
}

function formulas(at: Inspection, { equations }: AsRead): Child {
  const [n, degree] = [equations.length, Math.max(1, ...equations.map((each) => each.degree))];
  const rows: [string, string, MathMLElement, MathMLElement | null, number][] = [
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
  const row = ([id, title, name, working, value]: (typeof rows)[number]): Child =>
    html(
      "tr",
      { title, "data-quantity": id, "data-value": value },
      html("th", { scope: "row" }, name),
      html("td", { class: "working" }, working),
      html("td", {}, tex`${value}`),
    );
  return html("table", { class: "formulas" }, html("tbody", {}, rows.map(row)));
}

function conclusion({
  approximateZero,
  alphaBar,
  alphaStar,
  ballRadius,
  exclusionRadius,
}: Inspection): Child {
  const comparison =
    alphaBar < alphaStar
      ? tex`\bar α = ${alphaBar} < α_∗ = ${alphaStar}`
      : tex`\bar α = ${alphaBar} ≥ α_∗ = ${alphaStar}`;
  const words = approximateZero
    ? ["An approximate zero: a true one lies within ", tex`σ \bar β = ${ballRadius}`, " rad."]
    : alphaBar < alphaStar
      ? "Rounding alone could explain that, so the α test says nothing."
      : ["The α test says nothing. No zero lies within ", tex`r = ${exclusionRadius}`, " rad."];
  const heading = html(
    "p",
    {},
    comparison,
    html("span", { class: "result" }, icon(approximateZero ? "tick" : "close")),
  );
  return html(
    "div",
    { class: "test", "data-passed": String(approximateZero) },
    heading,
    html("p", { class: "hint" }, words),
  );
}

function newton(at: Inspection | null): Plot {
  const steps = at?.steps.slice(0, 12) ?? [];
  const first = steps[0] || 1;
  const promised = [0, 1, 2, 3, 4, 5].map((k): [number, number] => [k, 2 ** (1 - 2 ** k)]);
  return {
    floor: -16,
    series: [
      {
        name: () => "step k / step 0",
        color: "ink",
        line: "beaded",
        points: steps.map((length, k) => [k, Math.max(length / first, 1e-300)]),
      },
      { name: () => ["the bound ", tex`2^{1-2^k}`], color: "zero-0", line: "dashed", points: promised },
    ],
  };
}

export function inspector(app: App): HTMLElement {
  const { store, solveController } = app;
  const at = computed(() => solveController.shown.value.scene.inspect(store.state.probe.value ?? []));
  const body = live(html("div"), () => {
    if (at.value === null) return null;
    const asRead = solveController.asRead.value;
    return [
      html("p", { class: "hint" }, place(at.value, asRead)),
      formulas(at.value, asRead),
      conclusion(at.value),
    ];
  });
  const close = button(
    { class: "plain", "aria-label": "Remove the probe" },
    () => store.set({ probe: null }),
    icon("close"),
  );
  const steps = chart(
    app,
    () => "Newton’s steps from the probe",
    () => newton(at.value),
  );
  const section = html("section", { id: "inspector" }, html("h2", {}, "At the probe", close), body, steps);
  const isOpen = computed(() => at.value !== null);
  bound(section, () => ({ hidden: !isOpen.value }));
  effect(() => {
    if (isOpen.value) section.parentElement?.scrollTo({ top: 0 });
  });
  return section;
}
