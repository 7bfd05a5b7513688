// The chart over a slider: κ(f) on a logarithmic scale, and under it the count as a band.

import type { Sample } from "../../core.ts";
import { type Child, html, svg } from "../../ui/dom.ts";
import { rounded, superscript } from "../../ui/words.ts";
import type { Scale } from "./scale.ts";

/** An interval of values whose samples all have one count. */
interface Segment {
  from: number;
  to: number;
  count: number | null;
}

function segments(samples: Sample[]): Segment[] {
  const list: Segment[] = [];
  samples.forEach(({ value, count }, place) => {
    const last = list.at(-1);
    const to = (value + (samples[place + 1]?.value ?? value)) / 2;
    if (last?.count === count) last.to = to;
    else list.push({ from: last?.to ?? value, to, count });
  });
  return list;
}

/** The strip in words. */
export function described(name: string, scale: Scale, samples: Sample[]): string {
  const near = (value: number): string => rounded(scale.at(scale.nearest(value)), 6);
  const parts = segments(samples).map(({ from, to, count }) => {
    const where = near(from) === near(to) ? `at ${near(from)}` : `from ${near(from)} to ${near(to)}`;
    return `${count ?? "undecided"} ${where}`;
  });
  return `The count and the condition number along ${name}. The count is ${parts.join(", ") || "on its way"}.`;
}

function placed(element: HTMLElement, left: number, width?: number): HTMLElement {
  element.style.left = `${100 * left}%`;
  if (width !== undefined) element.style.width = `${100 * width}%`;
  return element;
}

function curve(scale: Scale, samples: Sample[]): Child {
  const points = samples.flatMap(({ value, kappa }) =>
    kappa === null ? [] : [{ x: scale.along(value), power: Math.log10(kappa.lower), value }],
  );
  const atStops = points.filter(({ value }) => scale.at(scale.nearest(value)) === value);
  const powers = atStops.map(({ power }) => power).toSorted((a, b) => a - b);
  // Room for the usual values, and two decades for the peaks.
  const top = Math.min(Math.round(powers[Math.floor(0.8 * powers.length)] ?? 1) + 2, 12);
  const line = points.map(({ x, power }) => `${x.toFixed(5)} ${Math.max(1 - power / top, -0.1).toFixed(4)}`);
  return [
    svg(
      "svg",
      { viewBox: "0 0 1 1", preserveAspectRatio: "none" },
      line.length > 1 && [
        svg("path", { class: "area", d: `M${points[0]?.x} 1L${line.join("L")}V1z` }),
        svg("path", { class: "line", d: `M${line.join("L")}` }),
      ],
    ),
    html("span", { class: "top" }, `10${superscript(top)}`),
  ];
}

function band(scale: Scale, samples: Sample[]): Child {
  const list = segments(samples);
  const counts = [...new Set(list.flatMap(({ count }) => count ?? []))].toSorted((a, b) => a - b);
  return list.map(({ from, to, count }) => {
    const [left, width] = [scale.along(from), scale.along(to) - scale.along(from)];
    const label = count === null ? "?" : String(count);
    // What happens at a single value is a pin, since a band would be too thin to see.
    if (to - from < scale.step / 2 && samples.length > scale.last)
      return placed(html("span", { class: count === null ? "pin open" : "pin" }, label), left + width / 2);
    const part = html(
      "span",
      { class: count === null ? "open" : null },
      width > 0.035 * label.length && label,
    );
    if (count)
      part.style.setProperty("--depth", `${14 + (30 * (counts.indexOf(count) + 1)) / counts.length}%`);
    return placed(part, left, width);
  });
}

export function chart(scale: Scale, samples: Sample[]): Child {
  return [
    html("div", { class: "kappa" }, curve(scale, samples)),
    html("div", { class: "band" }, band(scale, samples)),
  ];
}
