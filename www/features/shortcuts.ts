// Keys that work anywhere outside a text box, and the list of all keys.

import { type Child, html } from "../ui/dom.ts";
import { iconButton, openDialog, preference } from "../ui/controls.ts";

export interface Shortcut {
  key: string;
  does: string;
  act(): void;
}

type Row = [keys: string[], does: string];

const ELSEWHERE: [string, Row[]][] = [
  [
    "Playback",
    [
      [["Space"], "Play or pause"],
      [["←", "→"], "One step back or forward"],
      [["Home", "End"], "The first or last step"],
    ],
  ],
  [
    "On the picture",
    [
      [["←", "↑", "↓", "→"], "Move it"],
      [["+", "−", "0"], "Zoom in, zoom out, reset"],
      [["Enter", "Esc"], "Place or remove the probe"],
      [["Shift", "←", "→"], "Move the probe"],
    ],
  ],
  [
    "While presenting",
    [
      [["PgUp", "PgDn"], "Back or forward, in the lesson if one is open"],
      [["F5"], "Play or pause"],
      [["B", "."], "Blank the screen"],
      [["Esc"], "Stop presenting"],
    ],
  ],
];

function group([name, rows]: [string, Row[]]): Child {
  const row = ([keys, does]: Row): Child =>
    html(
      "div",
      {},
      html(
        "dt",
        {},
        keys.map((key) => html("kbd", {}, key)),
      ),
      html("dd", {}, does),
    );
  return html("section", {}, html("h3", { class: "heading" }, name), html("dl", {}, rows.map(row)));
}

/** Listens for the keys, and returns the button that lists them. */
export function installShortcuts(given: Shortcut[]): HTMLElement {
  // Speech input types letters unasked, so they can be turned off.
  const letters = preference("letters", ["on", "off"]);
  const show = (): void => {
    const box = html("input", { type: "checkbox", checked: letters.value === "on" });
    box.addEventListener("change", () => (letters.value = box.checked ? "on" : "off"));
    const rows = shortcuts.map(({ key, does }): Row => [[key.toUpperCase()], does]);
    openDialog(
      "shortcuts",
      "Keyboard shortcuts",
      html("div", { class: "columns" }, group(["Anywhere", rows]), ELSEWHERE.map(group)),
      html(
        "label",
        { class: "option hint" },
        box,
        "Use the keys under “Anywhere”. Tab reaches every control without them.",
      ),
    );
  };
  const shortcuts = [...given, { key: "?", does: "This list", act: show }];
  window.addEventListener("keydown", (event) => {
    const { key, target, ctrlKey, metaKey, altKey, defaultPrevented } = event;
    const isOwned =
      target instanceof Element && target.closest("textarea, input:not([type]), select, dialog");
    const shortcut = shortcuts.find((each) => each.key === key.toLowerCase());
    if (!shortcut || isOwned || defaultPrevented || ctrlKey || metaKey || altKey || letters.value === "off")
      return;
    event.preventDefault();
    shortcut.act();
  });
  return iconButton("Keyboard shortcuts", "keys", show, { id: "keys", "aria-haspopup": "dialog" });
}
