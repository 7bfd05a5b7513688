// Numbers and plurals in running text.

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function superscript(power: number): string {
  return [...String(power)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻").join("");
}

/** A finite number to some significant digits, and its power of ten unless that is best written out. */
export function scientific(value: number, digits: number): [string, number | null] {
  const [significand = "", power = ""] = value.toExponential(digits - 1).split("e");
  const isPlain = Number(power) >= -3 && Number(power) < 6;
  return [
    String(Number(isPlain ? `${significand}e${power}` : significand)).replace("-", "−"),
    isPlain ? null : Number(power),
  ];
}

export function rounded(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return "∞";
  const [significand, power] = scientific(value, digits);
  if (power === null) return significand;
  return `${significand === "1" ? "" : `${significand}×`}10${superscript(power)}`;
}

/** The shortest decimal that reads back as a positive number. */
export function inFull(value: number): string {
  const [significand = "", power = ""] = value.toExponential().split("e");
  if (Number(power) >= -3 && Number(power) < 6) return String(value);
  return `${significand === "1" ? "" : `${significand}×`}10${superscript(Number(power))}`;
}

/** A bound, rounded the way that keeps it one: −1 for down, 1 for up. */
export function outward(value: number, way: 1 | -1, digits = 3): number {
  const nearest = Number(value.toPrecision(digits));
  if (way * (nearest - value) >= 0) return nearest;
  return Number((nearest + way * 10 ** (Math.floor(Math.log10(value)) + 1 - digits)).toPrecision(digits));
}

/** A count, in full while it is short. */
export function grouped(count: number | bigint): string {
  return count < 1e12 ? count.toLocaleString("en-US") : rounded(Number(count));
}

export function counted(count: number | bigint, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${Number(count) === 1 ? one : many}`;
}

const SIGNS: Record<string, string> = { "<=": "≤", ">=": "≥", "!=": "≠", "*": "·" };

/** Words with formulas of the plain language in them, as they would be printed: `sqrt(x^2 - 1)` is √(x² − 1). */
export function printed(text: string): string {
  return text
    .replaceAll(/[<>!]=|\*/g, (sign) => SIGNS[sign] ?? sign)
    .replaceAll(/(?<!\p{L})-|-(?!\p{L}{2})/gu, "−")
    .replaceAll(/\^(\d+)(?![\d.])/g, (_, power: string) => superscript(Number(power)))
    .replaceAll(/\bsqrt\((\d+|\p{L})\)/gu, "√$1")
    .replaceAll(/\bsqrt\(/g, "√(");
}

export const sentence = (text: string): string =>
  `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.?!]$/.test(text) ? "" : "."}`;
