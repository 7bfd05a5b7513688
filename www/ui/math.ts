// Typesetting, as MathML.

import { type ComponentChildren, type VNode, h } from "preact";
import type { Equation, Term } from "../core.ts";
import { grouped, scientific } from "./words.ts";

function styled(tag: string, attributes: Record<string, string>, ...children: ComponentChildren[]): VNode {
  return h(tag, attributes, ...children) as VNode;
}

const node = (tag: string, ...children: ComponentChildren[]): VNode => styled(tag, {}, ...children);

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

function integer(digits: string): VNode {
  if (/^10{6,}$/.test(digits)) return node("msup", node("mn", "10"), node("mn", String(digits.length - 1)));
  return node("mn", digits.length > 22 ? `${digits.slice(0, 8)}…${digits.slice(-4)}` : digits);
}

function term(
  { negative, numerator, denominator, exponents }: Term,
  names: string[],
  isFirst: boolean,
): VNode {
  const powers = names.flatMap((name, place) => {
    const exponent = exponents[place] ?? 0;
    if (exponent === 0) return [];
    const gap = name.length > 1 && styled("mspace", { width: "0.12em" });
    return [
      gap,
      exponent === 1 ? variable(name) : node("msup", variable(name), node("mn", String(exponent))),
    ];
  });
  const size =
    denominator === null ? integer(numerator) : node("mfrac", integer(numerator), integer(denominator));
  const isUnit = numerator === "1" && denominator === null && powers.length > 0;
  const sign =
    (negative || !isFirst) && styled("mo", { form: isFirst ? "prefix" : "infix" }, negative ? "−" : "+");
  return node("math", sign, !isUnit && size, powers);
}

/** "… = 0", a term to an element so that lines can break. */
export function equation({ terms, omitted }: Equation, names: string[]): VNode[] {
  const infix = (sign: string): VNode => styled("mo", { form: "infix" }, sign);
  const rest = omitted > 0 ? [node("math", infix("+"), node("mtext", `(${grouped(omitted)} more)`))] : [];
  return [
    ...terms.map((each, place) => term(each, names, place === 0)),
    ...rest,
    node("math", infix("="), node("mn", "0")),
  ];
}
