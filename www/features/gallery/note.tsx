// The note on the example that is open, and how to handle the picture.

import type { JSX } from "preact";
import { useApp } from "../../context.ts";
import { EXAMPLES } from "../../examples.ts";
import { unslid } from "../sliders/parameters.ts";

/** No example is longer. */
const LONGEST = 1000;

export function ExampleNote(): JSX.Element {
  const text = useApp().store.state.text.value;
  const example =
    text.length < LONGEST ? EXAMPLES.find(({ state }) => unslid(state.text) === unslid(text)) : undefined;
  return (
    <div id="note">
      {example && (
        <p>
          <strong>{example.name}.</strong> {example.note}
        </p>
      )}
      <p class="hint">Drag the picture to turn it. Press any point to inspect it.</p>
    </div>
  );
}
