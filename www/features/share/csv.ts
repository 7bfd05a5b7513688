// The zeros, and the points that are no solutions, as CSV (RFC 4180).

import type { Report } from "../../core.ts";

type Cell = string | number | null;

/** A spreadsheet would run text that starts like a formula; an apostrophe keeps it text. */
export function cell(value: Cell): string {
  if (typeof value !== "string") return String(value ?? "");
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const table = (rows: Cell[][]): string => rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("");

/** A row for each zero: the solution if it has one, its point on the sphere, and last its exact forms. */
export function zerosAsCsv({ variables, homogeneous, zeros }: Report): string {
  const unknowns = homogeneous ? [] : variables;
  const onSphere = homogeneous
    ? variables
    : Array.from({ length: variables.length + 1 }, (_, j) => `sphere ${j}`);
  const rows: Cell[][] = zeros.map(({ affine, point, place, multiplicity, radius, exact }, index) => [
    index + 1,
    ...unknowns.map((_, j) => affine?.[j] ?? null),
    ...point,
    radius,
    place,
    multiplicity,
    ...unknowns.map((_, j) => (place === "affine" ? (exact[j] ?? null) : null)),
  ]);
  const head = [
    "zero",
    ...unknowns,
    ...onSphere,
    "radius",
    "place",
    "multiplicity",
    ...unknowns.map((name) => `exact ${name}`),
  ];
  return table([head, ...rows]);
}

/** A row for each rejected candidate and for the nearest miss. They never share a file with solutions. */
export function rejectedAsCsv({ variables, rejected, nearest_miss: miss }: Report): string {
  const residuals = miss?.residuals ?? [];
  const rows: Cell[][] = rejected.map(({ affine, exact, reason }) => [
    "rejected",
    ...affine,
    reason,
    ...exact,
    ...residuals.map(() => null),
  ]);
  if (miss !== null)
    rows.push(["nearest miss", ...miss.affine, null, ...variables.map(() => null), ...residuals]);
  const head = [
    "no solution",
    ...variables,
    "reason",
    ...variables.map((name) => `exact ${name}`),
    ...residuals.map((_, place) => `residual ${place + 1}`),
  ];
  return table([head, ...rows]);
}
