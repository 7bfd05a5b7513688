// One example of each kind of text that the reader takes.

export const NOTATIONS: readonly { name: string; text: string }[] = [
  { name: "Equations, one a line", text: "x^2 + y^2 = 4\nxy = 1" },
  { name: "Conditions", text: "x^2 + y^2 = 25\nxy = 12\n0 < x < y" },
  { name: "Fractions and roots", text: "1/x + 1/y = 1\ny = sqrt(x)" },
  { name: "Absolute values", text: "|x - 1| + |x + 2| = 5" },
  { name: "More equations, or fewer", text: "x + y = 3\nx - y = 1\nxy = 2" },
  { name: "A slider", text: "let r = 1.5 in [0, 3]\nx^2 + y^2 = r^2\ny = x^2 - 1" },
  { name: "Functions", text: "f(x) = x^2 - 1\nf(f(x)) = x" },
  { name: "Critical points", text: "f(x, y) = x^3 + y^3 - 3xy\ngrad(f) = 0" },
  { name: "Equilibria", text: "x' = y - x^3 + x\ny' = x - 2y" },
  { name: "LaTeX", text: "\\frac{x^2}{4} + y^2 = 1 \\\\\ny = x^2 - 2" },
  {
    name: "A SymPy script",
    text: "x, y = symbols('x y')\neqs = [x**2 + y**2 - 5]\neqs.append(x*y - 2)\nsolve(eqs, [x, y])",
  },
  { name: "Mathematica", text: "Solve[{x^2 + y^2 == 2,\n  y == x^3}, {x, y}]" },
];
