// A report's polynomial in one unknown, such as `5*x^2 - x - 4`, as terms to typeset.

import type { Term } from "../../core.ts";

export function termsOf(polynomial: string): Term[] {
  return polynomial.split(/ (?=[+-] )/).map((term) => {
    const [, sign, numerator, power] = /^([+-]?) ?(\d*)(.*)$/.exec(term) ?? [];
    const exponent = power ? Number(/\^(\d+)$/.exec(power)?.[1] ?? 1) : 0;
    return { negative: sign === "-", numerator: numerator || "1", denominator: null, exponents: [exponent] };
  });
}
