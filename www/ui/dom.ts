// Building the page. Strings only ever become text nodes and attribute values, never markup.

import { effect } from "@preact/signals-core";

export type Child = Node | string | null | undefined | false | readonly Child[];
export type Attributes = Record<string, string | number | boolean | null | undefined>;

export function nodes(child: Child): (Node | string)[] {
  if (typeof child === "string" || child instanceof Node) return [child];
  return child ? child.flatMap(nodes) : [];
}

/** Sets attributes. `null` removes one, and so does `false`, except that ARIA's are spelled out. */
export function assign<Target extends Element>(element: Target, attributes: Attributes): Target {
  for (const [name, value] of Object.entries(attributes)) {
    const isSwitch = typeof value === "boolean" && !name.startsWith("aria-");
    if (value === null || value === undefined) element.removeAttribute(name);
    else if (isSwitch) element.toggleAttribute(name, value);
    else element.setAttribute(name, String(value));
  }
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = assign(document.createElement(tag), attributes);
  element.append(...nodes(children));
  return element;
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  const element = assign(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  element.append(...nodes(children));
  return element;
}

export function button(attributes: Attributes, press: () => void, ...children: Child[]): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, children);
  element.addEventListener("click", press);
  return element;
}

/** A drop-down list that follows `chosen`. */
export function select<Value extends string>(
  attributes: Attributes,
  options: () => [Value, string][],
  chosen: () => Value,
  choose: (value: Value) => void,
): HTMLSelectElement {
  const element = live(html("select", attributes), () =>
    options().map(([value, name]) => html("option", { value }, name)),
  );
  effect(() => {
    options();
    element.value = chosen();
  });
  element.addEventListener("change", () => choose(element.value as Value));
  return element;
}

/** Fills an element anew whenever a signal that `content` reads changes. */
export function live<Target extends Element>(element: Target, content: () => Child): Target {
  effect(() => element.replaceChildren(...nodes(content())));
  return element;
}

/** Likewise for attributes. */
export function bound<Target extends Element>(element: Target, attributes: () => Attributes): Target {
  effect(() => void assign(element, attributes()));
  return element;
}

/** One of the containers in index.html. */
export function slot(
  id:
    | "notices"
    | "loading"
    | "page"
    | "actions"
    | "question"
    | "parameters"
    | "results"
    | "stage"
    | "transport"
    | "panels",
): HTMLElement {
  const element = document.getElementById(id);
  if (element === null) throw new Error(`the page has no #${id}`);
  return element;
}
