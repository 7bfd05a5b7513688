// The box for the equations, with the place of an error marked in it.

import type { ComponentChildren, JSX, TargetedClipboardEvent } from "preact";
import { useRef } from "preact/hooks";
import { useApp } from "../../context.ts";
import type { Diagnostic, TextSpan } from "../../core.ts";
import { coded } from "../../ui/controls.tsx";
import { sentence } from "../../ui/words.ts";

/** A longer text is not laid out twice to mark an error. */
const LONGEST_MIRRORED = 20_000;
/** Browsers take seconds to lay out a longer one, so it is used, and only its start is shown. */
const LONGEST_SHOWN = 150_000;
const START_SHOWN = 2000;

function marked(text: string, span: TextSpan | undefined): JSX.Element {
  if (span === undefined || span.end > LONGEST_MIRRORED) return <>{`${text.slice(0, LONGEST_MIRRORED)}\n`}</>;
  return (
    <>
      {text.slice(0, span.start)}
      <mark>{text.slice(span.start, span.end)}</mark>
      {`${text.slice(span.end, LONGEST_MIRRORED)}\n`}
    </>
  );
}

function InputError({ error, select }: { error: Diagnostic; select: (() => void) | undefined }): JSX.Element {
  return (
    <>
      <p>
        <strong>{coded(sentence(error.message))}</strong>{" "}
        {select && (
          <button class="link" onClick={select}>
            Line {error.line}, column {error.column}
          </button>
        )}
      </p>
      {error.hint !== null && <p>{coded(sentence(error.hint))}</p>}
    </>
  );
}

/** `children` stand under the box and its messages. */
export function Editor({ children }: { children: ComponentChildren }): JSX.Element {
  const { store, edits, reader } = useApp();
  const [box, mirror] = [useRef<HTMLTextAreaElement>(null), useRef<HTMLDivElement>(null)];
  const [text, error] = [store.state.text.value, reader.error.value];
  const isLong = text.length > LONGEST_SHOWN;
  const shown = isLong ? `${text.slice(0, START_SHOWN)}…` : text;

  const paste = (event: TargetedClipboardEvent<HTMLTextAreaElement>): void => {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (pasted.length <= LONGEST_SHOWN) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = event.currentTarget;
    edits.type(value.slice(0, selectionStart) + pasted + value.slice(selectionEnd));
  };
  const selectError = (): void => {
    box.current?.focus();
    box.current?.setSelectionRange(error?.span.start ?? 0, error?.span.end ?? 0);
  };
  return (
    <div class="editor">
      <label for="equations" class="heading">
        Type your equations
      </label>
      <div class="box">
        {/* The mirror lies under the box. It gives it its height, and underlines the error. */}
        <div class="mirror" aria-hidden="true" ref={mirror}>
          {marked(shown, isLong ? undefined : error?.span)}
        </div>
        <textarea
          ref={box}
          id="equations"
          aria-label="Type your equations"
          aria-describedby="input-error"
          aria-invalid={error !== null}
          placeholder={"x^2 + y^2 = 1\ny = x^2"}
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          autoCorrect="off"
          readOnly={isLong}
          value={shown}
          onInput={(event) => edits.type(event.currentTarget.value)}
          onPaste={paste}
          onScroll={(event) => mirror.current?.scrollTo({ top: event.currentTarget.scrollTop })}
        />
      </div>
      {isLong && (
        <p class="hint">
          This text is too long to edit here.{" "}
          <button class="link" onClick={() => edits.open("")}>
            Clear it
          </button>
        </p>
      )}
      <div id="input-error" aria-live="polite">
        {error !== null && <InputError error={error} select={/\S/.test(text) ? selectError : undefined} />}
      </div>
      {error === null &&
        reader.reading.value.asRead.notes.map((note) => (
          <p key={note} class="hint reading-note">
            {coded(note)}
          </p>
        ))}
      {children}
    </div>
  );
}
