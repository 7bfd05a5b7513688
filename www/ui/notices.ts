import { button, html, slot } from "./dom.ts";
import { icon } from "./icons.ts";

/** Shows a message at the top of the page until it is dismissed or another comes. */
export function notify(message: string): void {
  const notices = slot("notices");
  const dismiss = button({ "aria-label": "Dismiss" }, () => notices.replaceChildren(), icon("close"));
  notices.replaceChildren(html("div", { class: "notice" }, html("p", {}, message), dismiss));
}
