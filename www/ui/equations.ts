// The user's equations as MathML: as they were written, or multiplied out.

import type { VNode } from "preact";
import type { AsRead, Equation, Piece, Term } from "../core.ts";
import { node, styled, variable } from "./math.ts";
import { grouped, printed } from "./words.ts";

/** A number with more digits is cut short. */
export const LONGEST_NUMBER = 22;

const infix = (sign: string): VNode => styled("mo", { form: "infix" }, sign);

const bar = (): VNode => styled("mo", { lspace: "0", rspace: "0" }, "|");

function number(digits: string): VNode {
  if (/^10{6,}$/.test(digits)) return node("msup", node("mn", "10"), node("mn", String(digits.length - 1)));
  return node("mn", digits.length > LONGEST_NUMBER ? `${digits.slice(0, 8)}…${digits.slice(-4)}` : digits);
}

/** A power of a root of a constant, such as `sqrt(3)`. */
function radical(text: string, exponent: number): VNode {
  const [, name, digits = ""] = /^(sqrt|cbrt)\(([\d./]+)\)$/.exec(text) ?? [];
  const root =
    name === undefined
      ? node("mtext", `(${printed(text)})`)
      : name === "sqrt"
        ? node("msqrt", number(digits))
        : node("mroot", number(digits), node("mn", "3"));
  return exponent === 1 ? root : node("msup", root, node("mn", String(exponent)));
}

function term(
  { negative, numerator, denominator, exponents }: Term,
  names: string[],
  isFirst: boolean,
  radicals: string[],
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
  const roots = radicals.flatMap((text, place) => {
    const exponent = exponents[names.length + place] ?? 0;
    return exponent === 0 ? [] : [radical(text, exponent)];
  });
  const size =
    denominator === null ? number(numerator) : node("mfrac", number(numerator), number(denominator));
  const isUnit = numerator === "1" && denominator === null && roots.length + powers.length > 0;
  const sign =
    (negative || !isFirst) && styled("mo", { form: isFirst ? "prefix" : "infix" }, negative ? "−" : "+");
  return node("math", sign, !isUnit && size, roots, powers);
}

/** A term to an element, so that lines can break. */
export const sumOf = (terms: Term[], names: string[], radicals: string[] = []): VNode[] =>
  terms.map((each, place) => term(each, names, place === 0, radicals));

/** "… = 0", cut short after about so many terms. */
export function expanded(equation: Equation, { variables, radicals }: AsRead, most = Infinity): VNode[] {
  // "(1 more)" is as long as the term.
  const terms = equation.terms.slice(0, equation.terms.length > most + 1 ? most : undefined);
  const omitted = equation.omitted + equation.terms.length - terms.length;
  const rest = omitted > 0 ? [node("math", infix("+"), node("mtext", `(${grouped(omitted)} more)`))] : [];
  return [...sumOf(terms, variables, radicals), ...rest, node("math", infix("="), node("mn", "0"))];
}

function row(pieces: Piece[]): VNode[] {
  const items: VNode[] = [];
  for (const piece of pieces) {
    if (piece.kind === "exponent") items.push(node("msup", items.pop(), node("mrow", row(piece.row))));
    else if (piece.kind === "fraction")
      items.push(node("mfrac", node("mrow", row(piece.above)), node("mrow", row(piece.below))));
    else if (piece.kind === "root")
      items.push(
        piece.index.length === 0
          ? node("msqrt", row(piece.row))
          : node("mroot", node("mrow", row(piece.row)), node("mrow", row(piece.index))),
      );
    else if (piece.kind === "absolute") items.push(node("mrow", bar(), node("mrow", row(piece.row)), bar()));
    else if (piece.kind === "name") items.push(variable(piece.text));
    else if (piece.kind === "number") items.push(number(piece.text));
    else if (piece.kind === "infix") items.push(infix(piece.text));
    else items.push(styled("mo", { stretchy: "false", lspace: "0", rspace: "0" }, piece.text));
  }
  return items;
}

/** Each sign, and each bracket that follows another, starts an element so that lines can break. */
export function written(pieces: Piece[]): VNode[] {
  if (pieces.length === 0) return [node("math", node("mtext", "(too long to show)"))];
  const lines: Piece[][] = [];
  for (const [place, piece] of pieces.entries()) {
    const opens = piece.kind === "mark" && piece.text === "(" && pieces[place - 1]?.kind !== "infix";
    if (place === 0 || piece.kind === "infix" || opens) lines.push([]);
    lines.at(-1)?.push(piece);
  }
  return lines.map((line) => node("math", row(line)));
}
