// The text as its parameters' values and the pieces between them, so that a slider can rewrite it.

import { type ReadonlySignal, computed, effect, signal, untracked } from "@preact/signals";
import type { App } from "../../app.ts";
import { Scale } from "./scale.ts";

export interface Dial {
  name: string;
  value: number;
  /** The value as the text has it. */
  spelling: string;
  /** The text from the previous value to this one. */
  before: string;
  scale: Scale;
}

/** A text without the values that sliders change. */
export const unslid = (text: string): string => text.replaceAll(/^(let \w+ =) \S+/gm, "$1");

export class Parameters {
  readonly dials = signal<Dial[]>([]);
  /** The editor has an unread edit, or an error that no slider made, so the dials are those of an earlier text. */
  readonly isStale: ReadonlySignal<boolean>;
  /** Grows whenever anything but a slider changes the text. */
  readonly edits = signal(0);

  readonly #app: App;
  #rest = "";

  constructor(app: App) {
    const { store, solveController, reader } = app;
    this.#app = app;
    this.isStale = computed(
      () =>
        (reader.isPending.value || reader.error.value !== null) &&
        store.state.text.value !== solveController.slidText,
    );
    effect(() => {
      const {
        text,
        asRead: { parameters },
      } = reader.reading.value;
      const [earlier, isOwn] = [this.dials.peek(), text === solveController.slidText];
      let end = 0;
      const inOrder = parameters.toSorted((a, b) => a.span.start - b.span.start);
      const dials = inOrder.map(({ name, value, low, high, span }, place) => {
        const before = text.slice(end, span.start);
        end = span.end;
        // A range that the text leaves out depends on the value, and would run away from the thumb.
        const scale = (isOwn && earlier[place]?.scale) || new Scale(low, high);
        return { name, value, spelling: text.slice(span.start, end), before, scale };
      });
      this.#rest = text.slice(end);
      this.dials.value = dials;
      if (!isOwn) this.edits.value = this.edits.peek() + 1;
    });
  }

  /** The text with one dial at a value. */
  textWith(place: number, value: number): string {
    const pieces = this.dials.value.map(
      (dial, each) => dial.before + (each === place ? value : dial.spelling),
    );
    return pieces.join("") + this.#rest;
  }

  move(place: number, value: number): void {
    const { store, address, solveController, player, viewController } = this.#app;
    untracked(() => {
      const [text, isFirstMove] = [
        this.textWith(place, value),
        store.state.text.value !== solveController.slidText,
      ];
      if (text === store.state.text.value) return;
      // The starting camera faces the zeros, and would swing about as they move.
      if (store.state.camera.value === null && store.state.focus.value === null)
        viewController.place(viewController.home.value);
      if (store.state.playing.value) player.jumpTo("end");
      solveController.slidText = text;
      // At some values the text is no system, and is not read. The slider must still pass them.
      this.dials.value = this.dials.value.map((dial, each) =>
        each === place ? { ...dial, value, spelling: String(value) } : dial,
      );
      if (isFirstMove) address.go({ text });
      else store.set({ text });
    });
  }
}
