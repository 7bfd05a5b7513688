// Finds text that is clipped or overprinted, and lists the controls in view.
//
// Text is measured word by word, by the box of its ink. Text that is painted on a canvas is not seen.

import type { Page } from "playwright-core";

export interface LayoutFault {
  kind: "clipped" | "overlap";
  text: string;
  /** The element that holds the text. */
  where: string;
  /** What clips it, or what it overlaps. */
  by: string;
}

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** An element, or the viewport, that cuts off or scrolls what it holds. */
interface Clipper {
  element: Element | null;
  box: Box;
  /** The CSS overflow along each axis. */
  x: string;
  y: string;
  scrollTop: number;
}

/** A word, a token of a formula, or a control. Parts of one `owner` cannot overlap each other. */
interface Part {
  element: Element;
  owner: Node;
  box: Box;
  clippers: Clipper[];
}

/** Runs in the page, and so holds all that it needs. */
function inspect(): { faults: LayoutFault[]; controls: string[] } {
  /** Pixels forgiven, for rounding. */
  const SLACK = 1;
  const CONTROLS =
    "button, a[href], input, select, textarea, summary, [role=button], [role=slider], [role=tab], [role=switch]";
  const FOCUSABLE = `${CONTROLS}, [tabindex]:not([tabindex^="-"]), [contenteditable]:not([contenteditable=false])`;
  const TOP_LAYER = ":modal, :popover-open";
  const root = document.documentElement;
  const styleOf = (element: Element) => getComputedStyle(element);
  const all = (selector: string) => [...document.querySelectorAll<HTMLElement>(selector)];
  const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true })!;

  const brief = (text: string, most = 70) => text.replaceAll(/\s+/g, " ").trim().slice(0, most);
  function nameOf(element: Element | null): string {
    if (element === null) return "the viewport";
    if (element.id) return `#${element.id}`;
    const [context, kind] = [element.closest("[id]"), element.classList[0]];
    return `${context ? `#${context.id} ` : ""}${element.localName}${kind ? `.${kind}` : ""}`;
  }
  const labelOf = (control: Element) =>
    `${nameOf(control)} "${brief(control.getAttribute("aria-label") ?? control.textContent)}"`;

  const meet = (a: Box, b: Box): Box => ({
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  });
  const hasArea = ({ left, top, right, bottom }: Box) => right - left > SLACK && bottom - top > SLACK;
  const spillsX = (box: Box, from: Box) => box.left < from.left - SLACK || box.right > from.right + SLACK;
  const spillsY = (box: Box, from: Box) => box.top < from.top - SLACK || box.bottom > from.bottom + SLACK;

  function alphaOf(colour: string): number {
    pen.clearRect(0, 0, 1, 1);
    pen.fillStyle = colour;
    pen.fillRect(0, 0, 1, 1);
    return pen.getImageData(0, 0, 1, 1).data[3] / 255;
  }

  function measure(element: Element, text: string): TextMetrics {
    const { fontStyle, fontWeight, fontSize, fontFamily, textTransform } = styleOf(element);
    pen.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
    return pen.measureText(textTransform === "uppercase" ? text.toUpperCase() : text);
  }

  /** Whether it is laid out, and not merely kept in one pixel for screen readers. */
  function isShown(element: Element, opacityProperty = true): boolean {
    if (styleOf(element).display === "contents") return isShown(element.parentElement!, opacityProperty);
    if (!element.checkVisibility({ visibilityProperty: true, opacityProperty })) return false;
    for (let at: Element | null = element; at; at = at.parentElement) {
      const [{ overflow, clipPath }, { width, height }] = [styleOf(at), at.getBoundingClientRect()];
      if (width <= 1 && height <= 1 && (overflow !== "visible" || clipPath !== "none")) return false;
    }
    return true;
  }

  /** The root's overflow, or else the body's, applies to the viewport. */
  const lendsOverflow = styleOf(root).overflow === "visible" ? document.body : root;
  const viewport = { left: 0, top: 0, right: root.clientWidth, bottom: innerHeight };
  const isPageLocked = /hidden|clip/.test(styleOf(lendsOverflow).overflowY);
  const [scrolling, fixed] = [isPageLocked ? "hidden" : "auto", "hidden"].map((y): Clipper => ({
    element: null,
    box: viewport,
    x: "hidden",
    y,
    scrollTop: scrollY,
  }));

  /** From the inside out. A positioned box escapes the ancestors below its containing block. */
  function clippersOf(element: Element): Clipper[] {
    const clippers: Clipper[] = [];
    let position = "static";
    for (let at = element; at !== root; at = at.parentElement!) {
      const style = styleOf(at);
      const holdsFixed = style.transform !== "none" || /paint|layout|strict|content/.test(style.contain);
      const holdsAbsolute = holdsFixed || style.position !== "static";
      if ((position === "fixed" && !holdsFixed) || (position === "absolute" && !holdsAbsolute)) continue;
      position = style.position;
      const isContained = /paint|strict|content/.test(style.contain);
      const [x, y] = [style.overflowX, style.overflowY].map((overflow) =>
        isContained && overflow === "visible" ? "clip" : overflow,
      );
      const canClip = at !== lendsOverflow && !/^(inline|contents)$/.test(style.display);
      if (canClip && (x !== "visible" || y !== "visible")) {
        const outer = at.getBoundingClientRect();
        const [left, top] = [outer.left + at.clientLeft, outer.top + at.clientTop];
        const box = { left, top, right: left + at.clientWidth, bottom: top + at.clientHeight };
        clippers.push({ element: at, box, x, y, scrollTop: at.scrollTop });
      }
      if (at.matches(TOP_LAYER)) break;
    }
    return [...clippers, position === "fixed" ? fixed : scrolling];
  }

  /** A system that scrolls in a box of its own, like one in a textarea, passes for a smaller system. */
  function isListOfFormulas(element: Element | null): boolean {
    if (element === null || element.querySelector(`table, ${CONTROLS}`)) return false;
    const formulas = [...element.querySelectorAll("math")].map((formula) => formula.textContent).join("");
    return formulas.length > 0.8 * brief(element.textContent, Infinity).length;
  }

  /** What hides some of a part, however the visitor scrolls up and down. */
  function cutterOf({ box, clippers }: Part): Clipper | undefined {
    for (const clipper of clippers) {
      const { x, y, scrollTop, box: frame } = clipper;
      if (x !== "visible" && spillsX(box, frame)) return clipper;
      if (y === "hidden" || y === "clip" || (y !== "visible" && isListOfFormulas(clipper.element))) {
        if (spillsY(box, frame)) return clipper;
      } else if (y !== "visible") {
        if (box.top + scrollTop < frame.top - SLACK || !hasArea(frame)) return clipper;
        // Scroll it just into sight.
        const height = Math.min(box.bottom - box.top, frame.bottom - frame.top);
        const top = Math.min(Math.max(box.top, frame.top), frame.bottom - height);
        box = { left: box.left, right: box.right, top, bottom: top + height };
      }
    }
    return undefined;
  }

  const clipped = (box: Box, clippers: Clipper[]) =>
    clippers.reduce(
      (rest, { box: frame, x, y }) =>
        meet(rest, {
          ...(x === "visible"
            ? { left: -Infinity, right: Infinity }
            : { left: frame.left, right: frame.right }),
          ...(y === "visible"
            ? { top: -Infinity, bottom: Infinity }
            : { top: frame.top, bottom: frame.bottom }),
        }),
      box,
    );

  /** A range's box is as tall as the font, and so reaches into the next line where lines are set close. */
  function inkOf(node: Text, element: Element): Box[] {
    // MathML fits a token's own box to its ink.
    if (element instanceof MathMLElement) return [element.getBoundingClientRect()];
    const range = new Range();
    return [...node.data.matchAll(/\S+/g)].flatMap(({ 0: word, index }) => {
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const font = measure(element, word);
      return [...range.getClientRects()].map(({ left, right, top, height }) => {
        const scale = height / (font.fontBoundingBoxAscent + font.fontBoundingBoxDescent);
        const below = (offset: number) => top + scale * (font.fontBoundingBoxAscent + offset);
        return {
          left,
          right,
          top: below(-font.actualBoundingBoxAscent),
          bottom: below(font.actualBoundingBoxDescent),
        };
      });
    });
  }

  const words: Part[] = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    const element = node.parentElement!;
    if (node.data.trim() === "" || element.matches("textarea, details:not([open])")) continue;
    if (!isShown(element) || alphaOf(styleOf(element).color) === 0) continue;
    const [owner, clippers] = [element.closest("math") ?? node, clippersOf(element)];
    for (const box of inkOf(node, element))
      if (box.right > box.left) words.push({ element, owner, box, clippers });
  }

  const partsOf = (element: Element): Part[] =>
    [...element.getClientRects()].map((box) => ({
      element,
      owner: element,
      box,
      clippers: clippersOf(element).filter((clipper) => clipper.element !== element),
    }));

  const faults = new Map<string, LayoutFault>();
  function report(
    kind: LayoutFault["kind"],
    { element, owner }: Part,
    by: string,
    text = owner.textContent!,
  ) {
    const fault = { kind, text: brief(text), where: nameOf(element.closest("math") ?? element), by };
    faults.set(JSON.stringify(fault), fault);
  }

  for (const word of words) {
    const cutter = cutterOf(word);
    if (cutter) report("clipped", word, nameOf(cutter.element));
  }

  // The text of a field has no nodes. A read-only line, such as a link, is there to be copied and not read.
  const FIELDS =
    "textarea, select, input:is(:not([type]), [type=text], [type=number], [type=search]):not([readonly])";
  for (const field of all(FIELDS).filter((each) => isShown(each))) {
    const [part] = partsOf(field);
    const isSelect = field instanceof HTMLSelectElement;
    const text = isSelect ? (field.selectedOptions[0]?.label ?? "") : (field as HTMLInputElement).value;
    const width = isSelect ? measure(field, text).width : field.scrollWidth;
    const hidesLines = field.matches("textarea") && field.scrollHeight > field.clientHeight + SLACK;
    const cutter = hidesLines || width > field.clientWidth + SLACK ? { element: field } : cutterOf(part);
    if (cutter && text !== "") report("clipped", part, nameOf(cutter.element), text);
  }

  const covers = all("dialog[open], :popover-open, [role=dialog], .popover > div").filter(
    (cover) => isShown(cover) && alphaOf(styleOf(cover).backgroundColor) === 1,
  );
  function overlap(a: Part, b: Part): boolean {
    if (a.owner === b.owner || !hasArea(meet(a.box, b.box))) return false;
    // What scrolls both of them can bring their overlap into sight.
    const apart = (one: Part, other: Part) =>
      one.clippers.filter(({ element }) => !other.clippers.some((shared) => shared.element === element));
    const common = clipped(meet(a.box, b.box), [...apart(a, b), ...apart(b, a)]);
    const hides = (cover: Element) => {
      const box = cover.getBoundingClientRect();
      const isOnTop = cover.contains(a.element) && cover.contains(b.element);
      return !isOnTop && !spillsX(common, box) && !spillsY(common, box);
    };
    return hasArea(common) && !covers.some(hides);
  }

  const controls = all(CONTROLS).filter((control) => isShown(control, false));
  for (const [place, word] of words.entries()) {
    for (const other of words.slice(place + 1))
      if (overlap(word, other)) report("overlap", word, `"${brief(other.owner.textContent!)}"`);
  }
  for (const control of controls) {
    // A transparent control lies on purpose over the drawing of it, which its parent holds.
    const { opacity, appearance, backgroundColor } = styleOf(control);
    const isBareSlider =
      control.matches("[type=range]") && appearance === "none" && alphaOf(backgroundColor) === 0;
    const own = opacity === "0" || isBareSlider ? control.parentElement! : control;
    if (!isShown(own)) continue;
    for (const part of partsOf(control))
      for (const word of words)
        if (!own.contains(word.element) && overlap(word, part)) report("overlap", word, labelOf(control));
  }

  const isInView = (control: Element) =>
    isShown(control, false) && partsOf(control).some(({ box, clippers }) => hasArea(clipped(box, clippers)));
  return { faults: [...faults.values()], controls: all(FOCUSABLE).filter(isInView).map(labelOf) };
}

async function inspected(page: Page) {
  await page.evaluate(async () => void (await document.fonts.ready));
  return page.evaluate(inspect);
}

/**
 * The text that is clipped, or that overlaps other text or a control, anywhere on the page.
 *
 * Scrolling up and down excuses text, but for a system's equations; scrolling sideways does not. An overlap is excused where an opaque
 * dialog or popover hides one or both of its sides.
 */
export const layoutFaults = async (page: Page) => (await inspected(page)).faults;

/** The names of the controls, and of all else that Tab reaches, of which some part is in the viewport. */
export const controlsInView = async (page: Page) => (await inspected(page)).controls;
