// Which letters of a text could be parameters, and the texts in which they are.

import type { AsRead } from "../../core.ts";

/** From the likeliest parameter to the likeliest unknown. Any other name stands at the gap. */
const LETTERS = "abckrmnhdpq tsuvwzyx";
const FIRST_UNKNOWN = LETTERS.indexOf("u");
const MOST_LETTERS = 4;

function rank(name: string): number {
  const place = LETTERS.indexOf(name.replace(/[_\d[].*/, "").toLowerCase());
  return /^\p{L}\p{L}/u.test(name) || place < 0 ? LETTERS.indexOf(" ") : place;
}

/** Each letter alone, the likeliest first, and then as many as there are too many. */
export function choices({ variables, equations, homogeneous }: AsRead): string[][] {
  const surplus = variables.length - Math.max(equations.length, 1);
  if (surplus <= 0) return [];
  const ranked = variables.toSorted((a, b) => rank(a) - rank(b));
  const parameters = ranked.filter((name) => rank(name) < FIRST_UNKNOWN);
  const standOut = parameters.length > 0 && parameters.length < ranked.length;
  // Homogeneous equations in letters of one kind are meant so.
  if (homogeneous && !standOut) return [];
  const likely = standOut && parameters.length >= surplus ? parameters : ranked;
  const singles = likely.slice(0, MOST_LETTERS).map((name) => [name]);
  return surplus > 1 ? [...singles, likely.slice(0, surplus)] : singles;
}

/** A line that lists unknowns: its heading, and the list up to its end. */
const LISTING = /^([ \t]*(?:(?:var|variable|unknown)s?\s*[:= ]|(?:solve +)?for |syms |@var ))([^\n;:#%]*)/gim;

function unlisted(text: string, names: string[]): string {
  return text.replaceAll(LISTING, (line, heading: string, list: string) => {
    const [, before = "", body = "", after = ""] = /^([\s([{]*)(.*?)([\s)\]}]*)$/s.exec(list) ?? [];
    const listed = body.split(/\s*,\s*(?:and\s+)?|\s+(?:and\s+)?/);
    const kept = listed.filter((name) => !names.includes(name.replace("\\", "")));
    const joint = /,|\band\b/.test(body) ? ", " : " ";
    return kept.length === listed.length ? line : heading + before + kept.join(joint) + after;
  });
}

/** In a script, the line that makes a symbol would take its value away again. */
const MAKES_SYMBOLS = /^.*\b(?:symbols|Symbol|var|Reals?|abc)\b.*\n/gm;

/**
 * Texts that may give the names sliders, the plainest first. Each adds a line for each name, and takes nothing
 * but the names from a list of unknowns. Only reading one tells whether its dialect allows it.
 */
export function rewritings(text: string, names: string[]): string[] {
  const lines = names.map((name) => `let ${name} = 1\n`).join("");
  const rest = unlisted(text, names);
  const symbols = [...rest.matchAll(MAKES_SYMBOLS)].at(-1);
  const places = symbols === undefined ? [0] : [symbols.index + symbols[0].length, 0];
  return places.map((place) => rest.slice(0, place) + lines + rest.slice(place));
}

/** Whether `after` has the relations of `before` as they were written, with just these names as sliders. */
export function keepsQuestion(before: AsRead, after: AsRead, names: string[]): boolean {
  const kept = before.variables.filter((name) => !names.includes(name));
  return (
    JSON.stringify([kept, before.equations, before.conditions]) ===
    JSON.stringify([after.variables, after.equations, after.conditions])
  );
}
