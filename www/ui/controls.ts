// Dialogs, buttons and preferences that the features share.

import { type Signal, signal } from "@preact/signals-core";
import { type Attributes, type Child, button, html } from "./dom.ts";
import { icon } from "./icons.ts";

export function iconButton(
  name: string,
  shape: Parameters<typeof icon>[0],
  press: () => void,
  attributes: Attributes = {},
): HTMLButtonElement {
  return button({ class: "plain", "aria-label": name, title: name, ...attributes }, press, icon(shape));
}

/** Opens a modal dialog, which leaves the page when it is closed. */
export function openDialog(id: string, title: string, ...content: Child[]): HTMLDialogElement {
  document.querySelector<HTMLDialogElement>(`dialog#${id}`)?.close();
  const dialog = html("dialog", { id, class: "sheet", "aria-label": title });
  const close = iconButton("Close", "close", () => dialog.close());
  dialog.append(html("div", {}, html("h2", {}, title, close), content));
  dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** One of some choices, the first by default, that the browser remembers if it may. */
export function preference<Choice extends string>(
  name: string,
  choices: [Choice, ...Choice[]],
): Signal<Choice> {
  const [key, chosen] = [`zerosphere:${name}`, signal(choices[0])];
  const ifAllowed = (use: () => void): void => {
    try {
      use();
    } catch {
      // Storage is refused in some iframes and private windows. The choice then lasts for this visit.
    }
  };
  ifAllowed(() => (chosen.value = choices.find((each) => each === localStorage.getItem(key)) ?? choices[0]));
  chosen.subscribe((choice) =>
    ifAllowed(() =>
      choice === choices[0] ? localStorage.removeItem(key) : localStorage.setItem(key, choice),
    ),
  );
  return chosen;
}
