// Modal dialogs. One may open over another.

import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./controls.tsx";

interface Opened {
  id: string;
  title: string;
  content: ComponentChildren;
  key: number;
}

const opened = signal<Opened[]>([]);
let lastKey = 0;

export function openDialog(id: string, title: string, content: ComponentChildren): void {
  opened.value = [
    ...opened.value.filter((each) => each.id !== id),
    { id, title, content, key: (lastKey += 1) },
  ];
}

export function closeDialogs(): void {
  // The browser gives the focus back as each closes.
  for (const dialog of [...document.querySelectorAll("dialog")].toReversed()) dialog.close();
}

function Dialog({ entry }: { entry: Opened }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  return (
    <dialog
      ref={dialog}
      id={entry.id}
      aria-label={entry.title}
      onClick={(event) => event.target === dialog.current && close()}
      onClose={() => (opened.value = opened.value.filter((each) => each !== entry))}
    >
      <div>
        <h2>
          {entry.title}
          <IconButton name="Close" icon="close" onClick={close} />
        </h2>
        {entry.content}
      </div>
    </dialog>
  );
}

export function Dialogs(): JSX.Element {
  return (
    <>
      {opened.value.map((entry) => (
        <Dialog key={entry.key} entry={entry} />
      ))}
    </>
  );
}
