// The box for the equations, with the place of an error marked in it.

import { batch, effect } from "@preact/signals-core";
import { type App, opening } from "../app.ts";
import { PLAIN_VIEW } from "../state/state.ts";
import { bound, button, html, live } from "../ui/dom.ts";
import { sentence } from "../ui/words.ts";

/** A text that took longer to read is read again only after a pause in typing. */
const QUICK_MS = 8;
const PAUSE_MS = 300;
/** A longer text is not laid out twice to mark an error. */
const LONGEST_MIRRORED = 20_000;
/** Browsers take seconds to lay out a longer one, so it is used but not shown. */
const LONGEST_SHOWN = 150_000;

export function editor({ store, address, solveController, player }: App): HTMLElement {
  const { text } = store.state;
  const box = html("textarea", {
    id: "equations",
    "aria-describedby": "input-error",
    placeholder: "x^2 + y^2 = 1\ny = x^2",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
  });
  /** The last text that came from the box. */
  let typed: string | undefined;
  let timer: number | undefined;

  const commit = (value: string): void => {
    const [n, isFirstEdit] = [solveController.latest.value.dimension, typed !== text.value];
    typed = value;
    batch(() => {
      solveController.isEdited.value = false;
      if (isFirstEdit) address.go({ text: value });
      else store.set({ text: value });
    });
    if (solveController.latest.value.dimension !== n) store.set(PLAIN_VIEW);
    if (solveController.error.value === null && player.isUntouched) store.set(opening());
  };
  box.addEventListener("input", () => {
    window.clearTimeout(timer);
    if (solveController.readingMs < QUICK_MS) return commit(box.value);
    solveController.isEdited.value = true;
    timer = window.setTimeout(() => commit(box.value), PAUSE_MS);
  });
  box.addEventListener("paste", (event) => {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (pasted.length <= LONGEST_SHOWN) return;
    event.preventDefault();
    commit(box.value.slice(0, box.selectionStart) + pasted + box.value.slice(box.selectionEnd));
  });
  effect(() => {
    const isLong = text.value.length > LONGEST_SHOWN;
    window.clearTimeout(timer);
    solveController.isEdited.value = false;
    box.readOnly = isLong;
    const shown = isLong ? `${text.value.slice(0, 2000)}…` : text.value;
    if (box.value !== shown) box.value = shown;
  });

  // The mirror lies under the box. It gives it its height, and underlines the error.
  const mirror = live(html("div", { class: "mirror", "aria-hidden": true }), () => {
    const [whole, span] = [text.value, solveController.error.value?.span];
    if (span === undefined || span.end > LONGEST_MIRRORED)
      return `${whole.slice(0, box.readOnly ? 2000 : LONGEST_MIRRORED)}\n`;
    const mark = html("mark", {}, whole.slice(span.start, span.end));
    return [whole.slice(0, span.start), mark, `${whole.slice(span.end, LONGEST_MIRRORED)}\n`];
  });
  box.addEventListener("scroll", () => (mirror.scrollTop = box.scrollTop));

  const error = live(html("div", { id: "input-error", "aria-live": "polite" }), () => {
    if (solveController.error.value === null) return null;
    const { message, hint, line, column, span } = solveController.error.value;
    const show = (): void => {
      box.focus();
      box.setSelectionRange(span.start, span.end);
    };
    const place =
      text.value.trim() !== "" && button({ class: "link" }, show, `Line ${line}, column ${column}`);
    return [
      html("p", {}, html("strong", {}, coded(sentence(message))), " ", place),
      hint !== null && html("p", {}, coded(sentence(hint))),
    ];
  });
  const long = live(html("p", { class: "hint" }), () => {
    if (text.value.length <= LONGEST_SHOWN) return null;
    return [
      "This text is too long to edit here. ",
      button({ class: "link" }, () => address.go({ text: "" }), "Clear it"),
    ];
  });
  bound(box, () => ({ "aria-invalid": solveController.error.value !== null }));
  const label = html("label", { for: "equations", class: "heading" }, "Equations");
  return html("div", { class: "editor" }, label, html("div", { class: "box" }, mirror, box), long, error);
}

/** A message with the parts between backquotes as code. */
export function coded(message: string): (string | HTMLElement)[] {
  return message.split("`").map((part, place) => (place % 2 === 1 ? html("code", {}, part) : part));
}
