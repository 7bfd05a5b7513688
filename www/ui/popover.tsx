// A button that opens a panel beside it, until Escape or a press elsewhere.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { IconButton } from "./controls.tsx";
import type { IconName } from "./icons.tsx";

interface Props {
  id: string;
  name: string;
  icon: IconName;
  /** Any press within it closes it, as in a menu. */
  isMenu?: boolean;
  children: ComponentChildren;
}

export function Popover({ id, name, icon, isMenu = false, children }: Props): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const whole = useRef<HTMLDivElement>(null);
  const close = (): void => {
    whole.current?.querySelector("button")?.focus();
    setOpen(false);
  };
  useLayoutEffect(() => {
    if (!isOpen) return undefined;
    const leave = ({ target }: Event): void => {
      if (target instanceof Node && !whole.current?.contains(target)) setOpen(false);
    };
    const escape = (event: KeyboardEvent): void => {
      if (event.key !== "Escape") return;
      event.preventDefault();
      close();
    };
    const listening = new AbortController();
    window.addEventListener("pointerdown", leave, listening);
    window.addEventListener("focusin", leave, listening);
    window.addEventListener("keydown", escape, listening);
    return () => listening.abort();
  }, [isOpen]);
  return (
    <div class="popover" ref={whole}>
      <IconButton id={id} name={name} icon={icon} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)} />
      {isOpen && (
        <div id={`${id}-panel`} role="group" aria-label={name} onClickCapture={isMenu ? close : undefined}>
          {children}
        </div>
      )}
    </div>
  );
}
