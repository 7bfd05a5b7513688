// The state to a link's fragment and back. docs/page.md lists the keys, which must keep their meaning.

import { type Camera, type Field, type Layer, type Projection, decodeLink, encodeLink } from "../core.ts";
import { FIRST_STATE, type State, type Step } from "./state.ts";

const VIEWS: Projection[] = ["sphere", "stereo", "affine"];
const FIELDS: Field[] = ["alpha", "kappa", "basins"];
const LAYERS: Layer[] = ["curves", "open", "grid", "exclusion", "failing", "balls", "zeros", "axes"];

interface Key<Value> {
  name: string;
  write(value: NonNullable<Value>): string;
  /** `undefined` for a value that makes no sense, which is then ignored. */
  read(text: string): Value | undefined;
}

// Links leave `_` unescaped.
const joined = (items: readonly (number | string)[]): string => items.join("_").replaceAll("e+", "e");

function numbers(text: string): number[] | undefined {
  const list = text.split("_", 64).map((item) => (item === "" ? NaN : Number(item)));
  return list.every(Number.isFinite) ? list : undefined;
}

function number(name: string, accepts: (value: number) => boolean, offset = 0): Key<number> {
  const read = (text: string): number | undefined => {
    const value = numbers(text)?.[0];
    return value !== undefined && accepts(value) ? value - offset : undefined;
  };
  return { name, write: (value) => joined([value + offset]), read };
}

const whole = (low: number, high: number) => (value: number) =>
  Number.isInteger(value) && value >= low && value <= high;

function choice<Value extends string>(name: string, values: Value[]): Key<Value> {
  return { name, write: (value) => value, read: (text) => values.find((value) => value === text) };
}

function flag(name: string): Key<boolean> {
  return {
    name,
    write: (value) => (value ? "1" : "0"),
    read: (text) => (/^[01]$/.test(text) ? text === "1" : undefined),
  };
}

function readCamera(text: string): Camera | undefined {
  const [eye = 0, a = 0, b = 0, c = 0, x = 0, y = 0, zoom = 0] = numbers(text) ?? [];
  return zoom > 0 && eye >= 0 && eye <= 1 ? { eye, turn: [a, b, c], pan: [x, y], zoom } : undefined;
}

/** With the digits that place the picture to a hundredth of a pixel. */
function writeCamera({ eye, turn, pan, zoom }: Camera): string {
  const decimals = Math.min(Math.max(Math.ceil(Math.log10(zoom)) + 5, 5), 20);
  const place = [...turn, ...pan].map((value) => Number(value.toFixed(decimals)));
  return joined([Number(eye.toFixed(4)), ...place, Number(zoom.toPrecision(6))]);
}

function readStep(text: string): Step | undefined {
  if (text === "start" || text === "end") return text;
  const [, level, phase] = /^(\d{1,6})\.([1-5])$/.exec(text) ?? [];
  return level === undefined ? undefined : { level: Number(level), phase: Number(phase) };
}

const writeStep = (step: Step): string => (typeof step === "string" ? step : `${step.level}.${step.phase}`);

type Keyed = Omit<State, "text" | "method" | "step" | "playing" | "otherKeys">;

const KEYS: { [Name in keyof Keyed]: Key<Keyed[Name]> } = {
  // The core reads it, and ignores one that makes no sense.
  fit: { name: "fit", write: (key) => key, read: (key) => key || undefined },
  view: choice("view", VIEWS),
  camera: { name: "cam", write: writeCamera, read: readCamera },
  follow: flag("follow"),
  focus: number("focus", whole(1, 1e6), 1),
  slice: { name: "slice", write: joined, read: numbers },
  normal: number("normal", whole(1, 16), 1),
  sweep: number("sweep", (angle) => Math.abs(angle) <= Math.PI),
  hidden: {
    name: "hide",
    write: joined,
    read: (text) => LAYERS.filter((layer) => text.split("_").includes(layer)),
  },
  field: choice("field", FIELDS),
  probe: { name: "probe", write: joined, read: numbers },
  within: number("within", (reach) => reach > 0),
  bits: number("bits", whole(8, 53)),
  normalize: flag("normalize"),
  kappa: flag("kappa"),
};

const keys = Object.entries(KEYS) as [keyof Keyed, Key<unknown>][];

/** The fragment, without its `#`. A link without a step plays from the start. */
export function writeLink(state: State): string {
  const pairs: [string, string][] = state.playing ? [] : [["s", writeStep(state.step)]];
  for (const [name, key] of keys) {
    const value = state[name];
    if (value !== null && JSON.stringify(value) !== JSON.stringify(FIRST_STATE[name]))
      pairs.push([key.name, key.write(value)]);
  }
  return encodeLink({
    text: state.text,
    method: state.method,
    extra: [...pairs, ...Object.entries(state.otherKeys)],
  });
}

/** Throws an error whose message is for the visitor. */
export function readLink(fragment: string): State {
  const link = decodeLink(fragment);
  const rest = new Map(link.extra);
  const take = <Value>(name: string, read: (text: string) => Value | undefined): Value | undefined => {
    const text = rest.get(name);
    rest.delete(name);
    return text === undefined ? undefined : read(text);
  };
  const step = take("s", readStep);
  const keyed = keys.map(([name, key]) => [name, take(key.name, key.read) ?? FIRST_STATE[name]]);
  return {
    ...(Object.fromEntries(keyed) as Keyed),
    text: link.text ?? FIRST_STATE.text,
    method: link.method ?? FIRST_STATE.method,
    step: step ?? "start",
    playing: step === undefined,
    otherKeys: Object.fromEntries(rest),
  };
}
