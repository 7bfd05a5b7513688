// The chart over a slider: κ(f) on a logarithmic scale, and under it the count as a band.

import type { JSX } from "preact";
import type { Sample } from "../../core.ts";
import { rounded, superscript } from "../../ui/words.ts";
import type { Strip } from "./sampler.ts";
import type { Scale } from "./scale.ts";
import { isPoint, segments } from "./segments.ts";

/** The part of the band that one character of a count needs. */
const CHARACTER_WIDTH = 0.05;

/** The strip in words. */
function described(name: string, scale: Scale, samples: Sample[]): string {
  const near = (value: number): string => rounded(scale.at(scale.nearest(value)), 6);
  const parts = segments(samples).map((segment) => {
    const { from, to, first, last, count } = segment;
    const words = count === Infinity ? "infinite" : (count ?? "undecided");
    if (first === last && isPoint(segment, scale, samples)) return `${words} at ${rounded(first, 15)}`;
    return `${words} ${near(from) === near(to) ? `at ${near(from)}` : `from ${near(from)} to ${near(to)}`}`;
  });
  return `The count and the condition number along ${name}. The count is ${parts.join(", ") || "on its way"}.`;
}

interface Props {
  scale: Scale;
  samples: Sample[];
}

function Curve({ scale, samples }: Props): JSX.Element {
  const points = samples.flatMap(({ value, kappa }) =>
    kappa === null ? [] : [{ x: scale.along(value), power: Math.log10(kappa.lower), value }],
  );
  const atStops = points.filter(({ value }) => scale.at(scale.nearest(value)) === value);
  const powers = atStops.map(({ power }) => power).toSorted((a, b) => a - b);
  // Room for the usual values, and two decades for the peaks.
  const top = Math.min(Math.round(powers[Math.floor(0.8 * powers.length)] ?? 1) + 2, 12);
  const line = points.map(({ x, power }) => `${x.toFixed(5)} ${Math.max(1 - power / top, -0.1).toFixed(4)}`);
  return (
    <div class="kappa">
      <svg viewBox="0 0 1 1" preserveAspectRatio="none">
        {line.length > 1 && <path class="area" d={`M${points[0]?.x} 1L${line.join("L")}V1z`} />}
        {line.length > 1 && <path class="line" d={`M${line.join("L")}`} />}
      </svg>
      <span class="top">10{superscript(top)}</span>
    </div>
  );
}

function Band({ scale, samples }: Props): JSX.Element {
  const list = segments(samples);
  const counts = [...new Set(list.flatMap(({ count }) => count ?? []))].toSorted((a, b) => a - b);
  /** Where the last label ends. One that would run into it is left out. */
  let taken = -Infinity;
  const parts = list.map((segment) => {
    const { from, to, count } = segment;
    const [left, width] = [scale.along(from), scale.along(to) - scale.along(from)];
    const label = count === null ? "?" : count === Infinity ? "∞" : String(count);
    const [middle, room] = [left + width / 2, CHARACTER_WIDTH * label.length];
    // What happens at a single value is a pin, since a band would be too thin to see.
    const isPin = isPoint(segment, scale, samples);
    const isLabelled = middle - room / 2 >= taken && (isPin || width > room + CHARACTER_WIDTH);
    if (isLabelled) taken = middle + room / 2;
    const depth = count ? `${14 + (30 * (counts.indexOf(count) + 1)) / counts.length}%` : undefined;
    const style = isPin
      ? { left: `${100 * middle}%` }
      : { left: `${100 * left}%`, width: `${100 * width}%`, "--depth": depth };
    const kinds = [isPin && "pin", count === null && "open", count === Infinity && "infinite"].filter(
      Boolean,
    );
    return (
      <span key={from} class={kinds.join(" ")} style={style}>
        {isLabelled && label}
      </span>
    );
  });
  return <div class="band">{parts}</div>;
}

export function StripChart({
  name,
  scale,
  strip,
}: {
  name: string;
  scale: Scale;
  strip: Strip;
}): JSX.Element {
  return (
    <div
      class="strip"
      role="img"
      data-status={strip.status}
      aria-label={described(name, scale, strip.samples)}
    >
      <Curve scale={scale} samples={strip.samples} />
      <Band scale={scale} samples={strip.samples} />
    </div>
  );
}
