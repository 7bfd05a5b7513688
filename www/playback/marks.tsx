// Words in the colours of the marks that they name.

import type { ComponentChildren, JSX } from "preact";

const worded =
  (mark: string) =>
  (words: ComponentChildren): JSX.Element => <b class={`mark ${mark}`}>{words}</b>;

export const open = worded("open");
export const excluded = worded("excluded");
export const failing = worded("failing");
export const solutions = worded("solutions");
/** A term that the sentence defines. */
export const defined = worded("defined");
