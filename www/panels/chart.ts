// A chart on a logarithmic scale, with its key.

import { computed } from "@preact/signals-core";
import type { App } from "../app.ts";
import { type Series, paintChart } from "../core.ts";
import { type Child, html, live } from "../ui/dom.ts";
import { fit, repaint, sizeOf } from "../ui/motion.ts";

export interface Plot {
  series: (Series & { name: () => Child })[];
  cursor?: number | undefined;
  /** The lowest power of ten to show; smaller values lie on the floor. */
  floor?: number;
}

/** `title` says what is charted against what. */
export function chart({ theme }: App, title: () => string, plot: () => Plot): HTMLElement {
  const canvas = html("canvas", { role: "img" });
  const [size, current] = [sizeOf(canvas), computed(plot)];
  repaint(() => {
    if (size.value[0] === 0) return undefined;
    const { series, cursor = null, floor = 0 } = current.value;
    const points = series.flatMap((each) => each.points).filter(([, y]) => y > 0 && y < Infinity);
    const [xs, powers] = [points.map(([x]) => x), points.map(([, y]) => Math.log10(y))];
    const across: [number, number] = xs.length > 0 ? [Math.min(...xs), Math.max(...xs)] : [0, 1];
    const decades: [number, number] = [
      Math.max(Math.floor(Math.min(0, ...powers)), floor),
      Math.ceil(Math.max(0, ...powers)),
    ];
    const drawn = { size: size.value, dark: theme.isDark.value, across, decades, cursor, series };
    canvas.setAttribute("aria-label", `Chart: ${title()}`);
    return () => paintChart(fit(canvas, drawn.size), drawn);
  });
  const key = live(html("ul", { class: "key" }), () =>
    current.value.series.map(({ name, color, line }) => {
      const swatch = html("i", { class: line });
      swatch.style.color = `var(--${color})`;
      return html("li", {}, swatch, name());
    }),
  );
  return html("figure", { class: "chart" }, live(html("figcaption"), title), canvas, key);
}
