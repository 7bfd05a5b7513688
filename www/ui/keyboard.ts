// Which keys belong to the control that has the focus.

export const hasModifier = ({ ctrlKey, metaKey, altKey }: KeyboardEvent): boolean =>
  ctrlKey || metaKey || altKey;

/** Whether a key was pressed in an element that matches a selector. */
export const isIn = ({ target }: KeyboardEvent, selector: string): boolean =>
  target instanceof Element && target.closest(selector) !== null;

/** The controls in which letters are typed. */
export const TEXT_BOXES = "textarea, input:not([type])";
