/** The smallest of 1, 2 or 5 times a power of ten that reaches a number, if that is positive and finite. */
export function roundStep(least: number): number | undefined {
  const power = Math.floor(Math.log10(least));
  const steps = [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`));
  return steps.find((step) => step >= least * (1 - 1e-9));
}
