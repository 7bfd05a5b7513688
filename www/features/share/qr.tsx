// A link as a QR code.

import type { JSX } from "preact";
import { encode } from "uqr";
import { openDialog } from "../../ui/dialog.tsx";

/** What the largest code holds, at the lowest level of error correction. */
const MOST_BYTES = 2953;

export const fitsQrCode = (link: string): boolean => new TextEncoder().encode(link).length <= MOST_BYTES;

/** Black on white in either theme, as cameras expect. */
export function QrCode({ link }: { link: string }): JSX.Element {
  if (!fitsQrCode(link)) return <p class="hint">This link is too long for a QR code.</p>;
  const { data, size } = encode(link, { ecc: "L", boostEcc: true, border: 4 });
  const d = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  return (
    <svg class="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label="QR code of the link">
      <path d={d} />
    </svg>
  );
}

/** As large as the screen allows. */
export function projectQr(link: string): void {
  openDialog("projected", "Scan to follow along", <QrCode link={link} />);
}
