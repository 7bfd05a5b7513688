// "What can I type?": examples to press.

import type { JSX } from "preact";
import { useApp } from "../../context.ts";
import { closeDialogs, openDialog } from "../../ui/dialog.tsx";
import { NOTATIONS } from "./notations.ts";

function Examples(): JSX.Element {
  const { edits } = useApp();
  const open = (text: string): void => {
    closeDialogs();
    edits.open(text);
  };
  return (
    <>
      <p>
        Any number of equations and conditions, with powers, fractions, roots and absolute values, but no sin,
        exp or π. Numbers are exact. Press an example to try it; Back brings your own text again.
      </p>
      <div class="notations">
        {NOTATIONS.map(({ name, text }) => (
          <button key={name} onClick={() => open(text)}>
            <strong>{name}</strong>
            <code>{text}</code>
          </button>
        ))}
      </div>
      <p class="hint">
        You can also paste from Sage, Maple, Maxima, MATLAB, Julia, Macaulay2 or Singular, or drop a file of
        Bertini, PHCpack or msolve. Nothing is run, and what could mean two things is asked about.
      </p>
    </>
  );
}

export function TypingHelp(): JSX.Element {
  return (
    <button
      id="typing-link"
      class="link"
      onClick={() => openDialog("typing-help", "What can I type?", <Examples />)}
    >
      What can I type?
    </button>
  );
}
