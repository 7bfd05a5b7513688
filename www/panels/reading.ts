// The system as it was read.

import type { App } from "../app.ts";
import { html, live } from "../ui/dom.ts";
import { equation, tex, variable } from "../ui/math.ts";
import { coded } from "./editor.ts";

const ORIGINS = { text: "Read", phcpack: "Read from a PHCpack file", msolve: "Read from an msolve file" };

export function readingPanel({ solveController }: App): HTMLElement {
  return live(html("div", { id: "reading" }), () => {
    const { variables, homogeneous, equations, format, notes } = solveController.asRead.value;
    const names = variables.map((name, place) => [place > 0 && ", ", tex`${variable(name)}`]);
    const rows = equations.map((each, place) => {
      const name = html("span", { class: "name" }, tex`f_${place + 1}`);
      name.style.color = `var(--curve-${place % 4})`;
      return html("li", {}, name, html("span", { class: "terms" }, equation(each, variables)));
    });
    return [
      html(
        "p",
        { class: "hint" },
        ORIGINS[format],
        homogeneous ? " as homogeneous in " : " as a system in ",
        names,
      ),
      html(
        "ol",
        { tabindex: equations.length > 3 || equations.some(({ terms }) => terms.length > 5) ? 0 : null },
        rows,
      ),
      notes.map((note) => html("p", { class: "hint" }, coded(note))),
    ];
  });
}
