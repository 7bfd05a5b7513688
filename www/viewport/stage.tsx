// The picture with its legend, caption and playback.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Caption } from "../playback/caption.tsx";
import { Transport } from "../playback/transport.tsx";
import { Legend } from "./legend.tsx";
import { Picture } from "./picture.tsx";

export function Stage(): JSX.Element {
  const stage = useRef<HTMLElement>(null);
  // In one column it takes what the equations and the answer leave of the first screen.
  useLayoutEffect(() => {
    const measure = (): void => stage.current?.style.setProperty("--above", `${stage.current.offsetTop}px`);
    // A change of layout within the observer's own turn is reported as an error.
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    for (const part of document.querySelectorAll("#masthead, .editor, #answer")) observer.observe(part);
    measure();
    return () => observer.disconnect();
  }, []);
  return (
    <main id="stage" aria-label="The run" ref={stage}>
      <Picture />
      <Legend />
      <Caption />
      <Transport />
    </main>
  );
}
