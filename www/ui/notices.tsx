import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { IconButton } from "./controls.tsx";

const notice = signal<string | null>(null);

/** Shows a message at the top of the page until it is dismissed or another comes. */
export function notify(message: string): void {
  notice.value = message;
}

export function Notices(): JSX.Element | null {
  if (notice.value === null) return null;
  return (
    <div class="notice">
      <p>{notice.value}</p>
      <IconButton name="Dismiss" icon="close" onClick={() => (notice.value = null)} />
    </div>
  );
}
