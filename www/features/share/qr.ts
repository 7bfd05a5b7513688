// A link as a QR code.

import { encode } from "uqr";
import { html, svg } from "../../ui/dom.ts";
import { openDialog } from "../../ui/controls.ts";

/** What the largest code holds, at the lowest level of error correction. */
const MOST_BYTES = 2953;

/** Black on white in either theme, as cameras expect. `null` if the link is too long. */
export function qrCode(link: string): SVGElement | null {
  if (new TextEncoder().encode(link).length > MOST_BYTES) return null;
  const { data, size } = encode(link, { ecc: "L", boostEcc: true, border: 4 });
  const d = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  const attributes = {
    class: "qr",
    viewBox: `0 0 ${size} ${size}`,
    role: "img",
    "aria-label": "QR code of the link",
  };
  return svg("svg", attributes, svg("path", { d }));
}

export const TOO_LONG = "This link is too long for a QR code.";

/** As large as the screen allows. */
export function projectQr(link: string): void {
  openDialog("projected", "Scan to follow along", qrCode(link) ?? html("p", {}, TOO_LONG));
}
