// The table of zeros, and the regions that are not resolved.

import type { App } from "../app.ts";
import type { Report, Unresolved, Zero } from "../core.ts";
import { type Child, button, html, live } from "../ui/dom.ts";
import { emblem } from "../ui/icons.ts";
import { tex, variable } from "../ui/math.ts";
import { outward, rounded, sentence } from "../ui/words.ts";

const MOST_ZEROS = 300;
const MOST_REGIONS = 8;

const CAUSES = {
  "multiple-zero": "Probably a multiple zero",
  curve: "Probably a curve of zeros",
  infinity: "Degenerate at infinity",
  budget: "Not reached in time",
};
const PLACES = {
  affine: "far out",
  infinity: "at infinity",
  undecided: "at or near infinity",
  projective: "",
};

/** The digits that fit; or more, up to all, if that tells the zeros apart. */
function digitsFor({ zeros, variables }: Report): number {
  const isEnough = (digits: number): boolean =>
    new Set(zeros.map(({ affine, point }) => (affine ?? point).map((x) => x.toPrecision(digits)).join()))
      .size === zeros.length;
  let digits = [15, 10, 6][variables.length - 1] ?? 4;
  while (digits < 17 && !isEnough(digits)) digits += 1;
  return digits;
}

function cells({ affine, point, place }: Zero, digits: number): Child {
  const coordinates = affine ?? (place === "projective" ? point : null);
  if (coordinates !== null)
    return coordinates.map((x) => html("td", { title: String(x) }, rounded(x, digits)));
  const direction = point.slice(1).map((x) => rounded(x, 3));
  return html(
    "td",
    { colspan: direction.length, class: "far" },
    `${PLACES[place]}, along (${direction.join(", ")})`,
  );
}

function table({ viewController }: App, report: Report): Child {
  const digits = digitsFor(report);
  const hasMultiple = report.zeros.some(({ multiplicity }) => multiplicity !== 1);
  const heads = [
    html("span", { class: "unseen" }, "Zero"),
    ...report.variables.map((name) => tex`${variable(name)}`),
    ...(hasMultiple ? ["multiplicity"] : []),
  ];
  const rows = report.zeros.slice(0, MOST_ZEROS).map((zero, index) => {
    const name = button(
      { "aria-label": `Zoom in on zero ${index + 1}` },
      () => viewController.follow(index),
      emblem(index),
      `${index + 1}`,
    );
    return html(
      "tr",
      {},
      html("th", { scope: "row" }, name),
      cells(zero, digits),
      hasMultiple && html("td", {}, String(zero.multiplicity ?? "> 1")),
    );
  });
  const head = html(
    "thead",
    {},
    html(
      "tr",
      {},
      heads.map((each) => html("th", { scope: "col" }, each)),
    ),
  );
  return [
    html("div", { class: "scroller" }, html("table", {}, head, html("tbody", {}, rows))),
    report.zeros.length > MOST_ZEROS &&
      html("p", { class: "hint" }, `The first ${MOST_ZEROS} of ${report.zeros.length} are listed.`),
  ];
}

function region(
  { solveController, viewController }: App,
  { affine, point, radius, cause, reason }: Unresolved,
  order: number,
): Child {
  const place =
    affine === null
      ? point.map((x) => rounded(x, 3)).join(" : ")
      : affine.map((x) => rounded(Math.abs(x) < Math.min(radius, 1e-3) ? 0 : x, 6)).join(", ");
  const show = (): void =>
    viewController.follow(
      solveController.landmarks.value.findIndex(({ kind }) => kind === "unresolved") + order,
    );
  const where = [
    button({ class: "link" }, show, `Near (${place})`),
    `, within ${rounded(outward(radius, 1, 2), 2)} rad.`,
  ];
  return html(
    "li",
    {},
    html("strong", {}, CAUSES[cause]),
    html("p", {}, where),
    html("p", { class: "hint" }, sentence(reason)),
  );
}

export function zerosPanel(app: App): HTMLElement {
  return live(html("div", { id: "zeros" }), () => {
    const { report, status } = app.solveController.answer.value;
    if (report === null) return null;
    const regions = status === "running" ? [] : report.unresolved;
    return [
      report.zeros.length > 0 && table(app, report),
      regions.length > 0 &&
        html(
          "ul",
          { id: "unresolved", "aria-label": "Unresolved regions" },
          regions.slice(0, MOST_REGIONS).map((each, order) => region(app, each, order)),
        ),
      regions.length > MOST_REGIONS &&
        html("p", { class: "hint" }, `And ${regions.length - MOST_REGIONS} more unresolved regions.`),
    ];
  });
}
