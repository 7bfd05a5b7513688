import type { JSX } from "preact";

/** Outlines on a square of side 20; those that end in `z` are filled. */
const ICONS = {
  play: "M6.5 4l9.5 6-9.5 6z",
  pause: "M6 4.5h2v11H6zM12 4.5h2v11h-2z",
  last: "M15 5v10M5 5l7 5-7 5z",
  back: "M12.5 4.5L7 10l5.5 5.5",
  next: "M7.5 4.5L13 10l-5.5 5.5",
  plus: "M10 4.5v11M4.5 10h11",
  minus: "M4.5 10h11",
  home: "M4 8V4h4M12 4h4v4M16 12v4h-4M8 16H4v-4",
  close: "M5.5 5.5l9 9M14.5 5.5l-9 9",
  tick: "M4.5 10.5l3.5 3.5 7.5-8",
  present: "M3 4h14v9.5H3V4M10 13.5V17M6.5 17h7",
  keys: "M2.5 5.5h15v9.5h-15V5.5M6 8.7h.1M10 8.7h.1M14 8.7h.1M7 12h6",
  moon: "M16.3 11.8A6.6 6.6 0 0 1 8.2 3.7a6.6 6.6 0 1 0 8.1 8.1",
  sun: "M7 10a3 3 0 1 0 6 0a3 3 0 1 0-6 0M10 2.5V4M10 16v1.5M2.5 10H4M16 10h1.5M4.7 4.7l1 1M14.3 14.3l1 1M4.7 15.3l1-1M14.3 5.7l1-1",
  more: "M4.5 10h.1M10 10h.1M15.5 10h.1",
  about: "M2.5 10a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0-15 0M10 9.5v4M10 6.5h.1",
  layers: "M10 3.5l7 4-7 4-7-4 7-4M3 12l7 4 7-4",
  follow: "M5 10a5 5 0 1 0 10 0a5 5 0 1 0-10 0M10 2.5v4M10 13.5v4M2.5 10h4M13.5 10h4",
  open: "M10 13V4M6.5 7.5L10 4l3.5 3.5M4 13v3h12v-3",
};

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon ${name}`} viewBox="0 0 20 20" aria-hidden="true">
      <path d={ICONS[name]} fill={ICONS[name].endsWith("z") ? "currentColor" : "none"} />
    </svg>
  );
}

/** In the order of the scene's `emblem`. */
const EMBLEMS = [
  "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0",
  "M-4.4-4.4h8.8v8.8h-8.8z",
  "M0-5.5l5.8 10h-11.6z",
  "M-6 0l6-6 6 6-6 6z",
  "M0 5.5l5.8-10h-11.6z",
];

export const zeroColor = (index: number): string => `var(--zero-${index % 6})`;

/** The shape and colour of a zero, as the picture has them. A multiple zero has a ring. */
export function Emblem({ index, isRinged = false }: { index: number; isRinged?: boolean }): JSX.Element {
  return (
    <svg class="emblem" viewBox="-7 -7 14 14" aria-hidden="true">
      <path
        d={EMBLEMS[index % EMBLEMS.length]}
        transform={isRinged ? "scale(0.62)" : undefined}
        style={{ fill: zeroColor(index) }}
      />
      {isRinged && <circle r="6.3" fill="none" stroke-width="1.3" style={{ stroke: zeroColor(index) }} />}
    </svg>
  );
}
