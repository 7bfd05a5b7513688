// Keys that work anywhere outside a text box, and the list of all keys.

import type { Signal } from "@preact/signals";
import type { JSX } from "preact";
import { Checkbox } from "../../ui/controls.tsx";
import { openDialog } from "../../ui/dialog.tsx";
import { TEXT_BOXES, hasModifier, isIn } from "../../ui/keyboard.ts";
import { preference } from "../../ui/preference.ts";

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

function List({ shortcuts, letters }: { shortcuts: Shortcut[]; letters: Signal<"on" | "off"> }): JSX.Element {
  const anywhere: [string, Row[]] = [
    "Anywhere",
    shortcuts.map(({ key, does }) => [[key.toUpperCase()], does]),
  ];
  return (
    <>
      <div class="columns">
        {[anywhere, ...ELSEWHERE].map(([name, rows]) => (
          <section key={name}>
            <h3 class="heading">{name}</h3>
            <dl>
              {rows.map(([keys, does]) => (
                <div key={does}>
                  <dt>
                    {keys.map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dt>
                  <dd>{does}</dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <Checkbox checked={letters.value === "on"} change={(isOn) => (letters.value = isOn ? "on" : "off")}>
        Use the keys under “Anywhere”. Tab reaches every control without them.
      </Checkbox>
    </>
  );
}

/** Listens for the keys, and returns what lists them. */
export function installShortcuts(given: Shortcut[]): () => void {
  // Speech input types letters unasked, so they can be turned off.
  const letters = preference("letters", ["on", "off"]);
  const show = (): void =>
    openDialog("shortcuts", "Keyboard shortcuts", <List shortcuts={shortcuts} letters={letters} />);
  const shortcuts = [...given, { key: "?", does: "This list", act: show }];
  window.addEventListener("keydown", (event) => {
    const isOwned =
      event.defaultPrevented || isIn(event, `${TEXT_BOXES}, select, dialog`) || hasModifier(event);
    const shortcut = shortcuts.find((each) => each.key === event.key.toLowerCase());
    if (!shortcut || isOwned || letters.value === "off") return;
    event.preventDefault();
    shortcut.act();
  });
  return show;
}
