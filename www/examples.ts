// The gallery.

import type { State } from "./state/state.ts";

export interface Example {
  name: string;
  /** What to notice. */
  note: string;
  state: Partial<State> & { text: string };
}

export const SHELVES: { name: string; examples: Example[] }[] = [
  {
    name: "One unknown: a circle",
    examples: [
      {
        name: "The square root of two",
        note: "Each number on the line is a pair of opposite points on the circle, so each root shows twice.",
        state: { text: "x^2 = 2" },
      },
      {
        name: "A cubic",
        note: "Raise c past about 1.09, and two of the three roots meet and vanish.",
        state: { text: "let c = 0.5 in [-2, 2]\nx^3 - 2x = c" },
      },
      {
        name: "Two close roots",
        note: "Between close roots the graph is flat, so they pass the α test many levels after the lone one.",
        state: { text: "(x - 0.7)(x - 0.9)(x + 1.3) = 0" },
      },
      {
        name: "A double root",
        note: "The graph touches without crossing. The grid never halts there; exact algebra settles it.",
        state: { text: "(x - 1)^2 (x + 1) = 0" },
      },
      {
        name: "Chebyshev’s polynomial",
        note: "Five roots on the affine line. The root 0 is a grid point, so it is a vertex from the start.",
        state: { text: "16x^5 - 20x^3 + 5x = 0", view: "affine" },
      },
    ],
  },
  {
    name: "Two unknowns: a globe",
    examples: [
      {
        name: "Two ellipses",
        note: "Each equation is a curve, and the solutions are where the two cross.",
        state: { text: "x^2 + 4y^2 = 4\n4x^2 + y^2 = 4" },
      },
      {
        name: "Two lines",
        note: "The simplest case. Lines become great circles, which meet in one opposite pair.",
        state: { text: "x + y = 1\nx - 2y = 0" },
      },
      {
        name: "Parallel lines",
        note: "They meet after all, on the dashed circle at infinity. Change the view to the plane, and watch that zero leave.",
        state: { text: "y = x + 1\ny = x - 1" },
      },
      {
        name: "A circle and a line",
        note: "As h nears 1 the two zeros close in, κ grows, and the grid must get finer.",
        state: { text: "let h = 0.6 in [0, 1.5]\nx^2 + y^2 = 1\ny = h", kappa: true },
      },
      {
        name: "A tangent line",
        note: "One double zero. The slightest change gives two or none, so the grid cannot halt; exact algebra counts it.",
        state: { text: "x^2 + y^2 = 1\ny = 1" },
      },
      {
        name: "Circles that miss",
        note: "No point ever passes the α test. The exclusion balls alone prove that there is no zero.",
        state: { text: "(x + 0.7)^2 + y^2 = 0.25\n(x - 0.7)^2 + y^2 = 0.25" },
      },
      {
        name: "Circles in pixels",
        note: "As typed they are a speck near infinity, and the grid gives up. Shifted and scaled, they are easy.",
        state: { text: "(x - 795)^2 + (y - 332)^2 = 245^2\n(x - 795)^2 + (y - 569)^2 = 327^2", fit: "auto" },
      },
      {
        name: "Cube roots of one",
        note: "Newton’s basins are vast and tangled. The α test vouches only for a speck in each.",
        state: {
          text: "x^3 - 3x y^2 = 1\n3x^2 y - y^3 = 0",
          field: "basins",
          hidden: ["exclusion", "grid", "failing"],
        },
      },
      {
        name: "Nine crossings",
        note: "As many as two cubics allow. The well-conditioned zeros pile up vertices while the worst holds up the halt.",
        state: { text: "y = 4x^3 - 3x\nx = 4y^3 - 3y" },
      },
      {
        name: "Twenty crossings",
        note: "The adaptive method refines only where it must, and proves each zero alone in a box.",
        state: { text: "0.9y = 8x^4 - 8x^2 + 1\n0.9x = 16y^5 - 20y^3 + 5y", method: "adaptive" },
      },
      {
        name: "A shared line",
        note: "Both equations hold along a whole line, so the solutions are infinitely many. One more lies off that line.",
        state: { text: "(x + y + 1)(x - 1) = 0\n(x + y + 1)(2y - 1) = 0", method: "adaptive" },
      },
    ],
  },
  {
    name: "Conditions, fractions, roots, and any number of equations",
    examples: [
      {
        name: "An extraneous root",
        note: "Squaring both sides gives two candidates. One of them needs the negative root, and is rejected.",
        state: { text: "sqrt(x + 2) = x" },
      },
      {
        name: "A pole",
        note: "Multiplying through gives two candidates. At one of them the equation divides by zero.",
        state: { text: "x^2/(x - 1) = 1/(x - 1)" },
      },
      {
        name: "The sides of a rectangle",
        note: "Its diagonal is 2 and its area 1. The curves cross four times, but lengths are positive and x is the shorter.",
        state: { text: "x^2 + y^2 = 4\nx y = 1\n0 < x < y" },
      },
      {
        name: "Predators and prey",
        note: "Populations are not negative. Lower the predators’ death rate d below 1, and a third equilibrium comes in.",
        state: {
          text: "let d = 1.5 in [0.2, 2]\nx' = x(1 - x - y)\ny' = y(x - d)\nx, y >= 0",
        },
      },
      {
        name: "The largest rectangle in an ellipse",
        note: "Lagrange’s method, as it is written. Of its four critical points, one is a corner in the first quadrant.",
        state: { text: "L(x, y, λ) = x y - λ(x^2 + 4y^2 - 2)\ngrad(L) = 0\nx, y > 0", method: "adaptive" },
      },
      {
        name: "Three measured distances",
        note: "The radii are rounded, so the circles have no common point. The nearest miss is what a surveyor would take.",
        state: {
          text: "x^2 + y^2 = 1.0^2\n(x - 2)^2 + y^2 = 1.3^2\nx^2 + (y - 2)^2 = 1.6^2",
        },
      },
      {
        name: "An arc of solutions",
        note: "One equation leaves a curve, and the condition keeps an arc of it. The run needs two equations, and finds the arc’s ends.",
        state: { text: "x^2 + y^2 = 1\ny > x^2" },
      },
    ],
  },
  {
    name: "Three and four unknowns: slices",
    examples: [
      {
        name: "A sphere and a line",
        note: "Two planes meet in a line that pierces the sphere. Sweep the slice, and the three traces part.",
        state: { text: "x^2 + y^2 + z^2 = 1\nx = y\nx + y = 2z" },
      },
      {
        name: "Three cylinders",
        note: "Eight zeros at the corners of a cube. The slice holds one face; choose other zeros for another.",
        state: { text: "x^2 + y^2 = 1\ny^2 + z^2 = 1\nz^2 + x^2 = 1", method: "adaptive" },
      },
      {
        name: "A Lagrange multiplier",
        note: "Where x + 2y is greatest and least on a circle. Infinity is degenerate, so exact algebra ends the count.",
        state: { text: "1 = 2λ x\n2 = 2λ y\nx^2 + y^2 = 1", method: "adaptive" },
      },
      {
        name: "Four hyperplanes",
        note: "The literal grid on S⁴ has trillions of points by the halt. Pruning looks at less than a millionth of them.",
        state: { text: "x + y = 1\nx - y = 0.2\nz + w = 0.5x\nz - w = 0.5y" },
      },
      {
        name: "Katsura’s magnet",
        note: "A benchmark from the physics of spin glasses. Six of its eight complex solutions are real.",
        state: {
          text: "a + 2b + 2c + 2d = 1\na^2 + 2b^2 + 2c^2 + 2d^2 = a\n2a b + 2b c + 2c d = b\nb^2 + 2a c + 2b d = c",
          method: "adaptive",
          camera: { eye: 0.5, turn: [0, 0, 0], pan: [0.2, 0], zoom: 1.7 },
        },
      },
    ],
  },
];

export const EXAMPLES: Example[] = SHELVES.flatMap((shelf) => shelf.examples);
