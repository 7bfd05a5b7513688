// Typesetting, as MathML.

import { type ComponentChildren, type VNode, h } from "preact";
import { scientific } from "./words.ts";

export function styled(
  tag: string,
  attributes: Record<string, string>,
  ...children: ComponentChildren[]
): VNode {
  return h(tag, attributes, ...children) as VNode;
}

export const node = (tag: string, ...children: ComponentChildren[]): VNode => styled(tag, {}, ...children);

const operator = (sign: string): VNode => styled("mo", { stretchy: "false" }, sign);

/** A number to some significant digits. */
export function figure(value: number, digits = 3): VNode {
  if (!Number.isFinite(value)) return node("mn", "∞");
  const [significand, power] = scientific(value, digits);
  if (power === null) return node("mn", significand);
  const decade = node("msup", node("mn", "10"), node("mn", String(power).replace("-", "−")));
  return significand === "1" ? decade : node("mrow", node("mn", significand), node("mn", "×"), decade);
}

/** An unknown. Digits at its end, or what follows `_`, are lowered. */
export function variable(name: string): VNode {
  const [, stem, lowered] = /^([^_]+)_\{?(.+?)\}?$/u.exec(name) ?? /^(\D+)(\d+)$/u.exec(name) ?? [];
  if (stem === undefined || lowered === undefined) return node("mi", name);
  return node("msub", node("mi", stem), node(/^\d+$/.test(lowered) ? "mn" : "mi", lowered));
}

type Token = string | VNode;

const TOKEN = /\\(?:op|text)\{[^}]*\}|\\[a-z]+|\d+(?:\.\d+)?|\S/gu;

function atom(tokens: Token[]): VNode {
  const token = tokens.shift() ?? "";
  if (typeof token !== "string") return token;
  const [, command, word] = /^\\(op|text)\{(.*)\}$/u.exec(token) ?? [];
  if (command !== undefined) return node(command === "op" ? "mi" : "mtext", word?.replaceAll(" ", "\u00a0"));
  if (token === "{") return node("mrow", row(tokens));
  if (token === "\\frac") return node("mfrac", atom(tokens), atom(tokens));
  if (token === "\\sqrt") return node("msqrt", atom(tokens));
  if (token === "\\bar") return styled("mover", { accent: "true" }, atom(tokens), operator("¯"));
  if (token === "\\norm") return node("mrow", node("mn", "‖"), atom(tokens), node("mn", "‖"));
  if (/^[\d∞∗•/]/u.test(token)) return node("mn", token);
  return /^\p{L}/u.test(token) ? node("mi", token) : operator(token === "-" ? "−" : token);
}

function row(tokens: Token[]): VNode[] {
  const items: VNode[] = [];
  while (tokens.length > 0 && tokens[0] !== "}") {
    const script = tokens[0] === "^" ? "msup" : tokens[0] === "_" ? "msub" : null;
    if (script !== null) tokens.shift();
    items.push(script === null ? atom(tokens) : node(script, items.pop(), atom(tokens)));
  }
  tokens.shift();
  return items;
}

/**
 * A formula in a little of TeX: `^`, `_`, braces, `\frac`, `\sqrt`, `\bar`, `\norm`, `\op` and `\text`,
 * with Greek letters and signs as themselves. An interpolated number gets three digits.
 */
export function tex(source: TemplateStringsArray, ...values: (number | VNode)[]): VNode {
  const tokens = source.raw.flatMap((part, place): Token[] => {
    const value = values[place];
    const typeset = value === undefined ? [] : [typeof value === "number" ? figure(value) : value];
    return [...(part.match(TOKEN) ?? []), ...typeset];
  });
  return node("math", row(tokens));
}
