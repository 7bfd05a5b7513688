// The typed radius of a box. The core takes a number to mean the decimal that it prints as.

/** The power of ten of a positive decimal, and its significant digits. */
function parts(decimal: string): [number, string] {
  const [significand = "", power = "0"] = decimal.split(/e/i);
  const [whole = "", fraction = ""] = significand.split(".");
  const digits = (whole + fraction).replace(/^[+0]+/, "");
  return [Number(power) + digits.length - fraction.length, digits.replace(/0+$/, "")];
}

function nextUp(value: number): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  view.setBigUint64(0, view.getBigUint64(0) + 1n);
  return view.getFloat64(0);
}

/** Rounded up, so that the box which is searched holds the one that was asked for. */
export function reachOf(typed: string): number | null {
  const nearest = Number(typed);
  if (!(nearest > 0 && nearest < Infinity) || /[box]/i.test(typed)) return null;
  const [[power, digits], [typedPower, typedDigits]] = [parts(String(nearest)), parts(typed.trim())];
  const isBelow = power === typedPower ? digits < typedDigits : power < typedPower;
  const reach = isBelow ? nextUp(nearest) : nearest;
  return reach < Infinity ? reach : null;
}
