// A browser feature that is missing or refused switches off that feature, and nothing else.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fragment, idle, linked, open, outcome, site, still } from "./harness.ts";

const CIRCLE = "let h = 0.5 in [0, 1.5]\nx^2 + y^2 = 1\ny = h";
const APIS = ["fullscreen", "clipboard", "service worker", "storage"] as const;

/**
 * Runs in the page. An API is absent from an old browser, an iPhone or a page without HTTPS. It is refused,
 * by a getter that throws or a promise that rejects, in a sandboxed frame or where cookies are blocked.
 */
function takeAway(apis: (typeof APIS)[number][], how: "absent" | "refused") {
  const members = {
    fullscreen: [
      [Element.prototype, /fullscreen/i],
      [Document.prototype, /fullscreen/i],
    ],
    clipboard: [[Navigator.prototype, /^clipboard$/]],
    "service worker": [[Navigator.prototype, /^serviceWorker$/]],
    storage: [
      [window, /^(localStorage|sessionStorage|indexedDB|caches)$/],
      [Navigator.prototype, /^storage$/],
    ],
  };
  const reject = () => Promise.reject(new DOMException("refused", "NotAllowedError"));
  const get = () => {
    throw new DOMException("refused", "SecurityError");
  };
  for (const api of apis) {
    if (how === "refused" && api === "fullscreen") Element.prototype.requestFullscreen = reject;
    else if (how === "refused" && api === "clipboard") Clipboard.prototype.writeText = reject;
    else {
      for (const [holder, pattern] of members[api]) {
        const names = Object.getOwnPropertyNames(holder).filter((name) => pattern.test(name));
        if (names.length === 0) throw new Error(`there is no ${api} to take away`);
        for (const name of names) {
          if (how === "absent") delete holder[name];
          else Object.defineProperty(holder, name, { get });
        }
      }
    }
  }
}

for (const apis of [...APIS.map((api) => [api]), APIS]) {
  for (const how of ["absent", "refused"]) {
    test(`the page works with ${apis.join(", ")} ${how}`, async (t) => {
      const first = `(${takeAway})(${JSON.stringify(apis)}, "${how}")`;
      const page = await open(t, fragment(CIRCLE, "m=paper&s=4.2&present=1"), { ...still, first });
      const notices = () => page.locator("#notices").allTextContents();
      assert.equal((await outcome(page)).count, "2");
      assert.equal((await notices()).join(""), "");

      // Presenting, from a link and by its key, which asks for the whole screen.
      const step = Number(await page.inputValue("#timeline"));
      await page.keyboard.press("PageDown");
      await idle(page);
      assert.equal(Number(await page.inputValue("#timeline")), step + 1);
      for (const [key, present] of [
        ["Escape", null],
        ["p", "1"],
        ["Escape", null],
      ]) {
        await page.keyboard.press(key);
        await linked(page, "present", (value) => value === present);
      }

      // The choice of a theme is kept in storage.
      const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      const light = await background();
      await page.keyboard.press("t");
      await idle(page);
      assert.notEqual(await background(), light);

      await page.getByRole("slider", { name: "h", exact: true }).press("End");
      await page.waitForSelector('#answer[data-count="0"]');

      await page.getByRole("button", { name: "Share", exact: true }).click();
      await page.getByRole("button", { name: /^Copy/ }).first().click();
      await page.getByText(/Copied|Ctrl\+C/).waitFor();
      const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
      assert.equal(new URLSearchParams(link.split("#")[1]).get("f"), CIRCLE.replace("0.5", "1.5"));
      await page.keyboard.press("Escape");

      await page.goto(`${site.url}#v=1&lesson=exclusion`);
      await page.waitForSelector("#lesson[data-ready]");
      assert.equal((await notices()).join(""), "");
    });
  }
}
