// The few commands of W3C WebDriver that the tests need. The current releases of its usual clients,
// selenium-webdriver and webdriver, do not run on Node 20.

/** The longest wait for a state. */
const TIMEOUT_MS = 90_000;
/** The standard's name for the field that identifies an element. */
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

/** The standard's codes for keys, to be typed among other text. */
export const KEYS = { end: "\uE010", enter: "\uE007", selectAll: "\uE009a\uE000" };

async function post<Value>(url: string, body: object): Promise<Value> {
  const response = await fetch(url, { method: "POST", body: JSON.stringify(body) });
  const { value } = (await response.json()) as { value: Value };
  if (!response.ok) throw new Error(`${JSON.stringify(body)}: ${JSON.stringify(value)}`);
  return value;
}

export class WebDriverSession {
  readonly #url: string;

  private constructor(url: string) {
    this.#url = url;
  }

  /** Starts the driver's default browser. */
  static async open(driverUrl: string): Promise<WebDriverSession> {
    const timeouts = { implicit: TIMEOUT_MS, script: TIMEOUT_MS, pageLoad: TIMEOUT_MS };
    const { sessionId } = await post<{ sessionId: string }>(`${driverUrl}/session`, {
      capabilities: { alwaysMatch: { timeouts } },
    });
    return new WebDriverSession(`${driverUrl}/session/${sessionId}`);
  }

  resize(width: number, height: number): Promise<void> {
    return post(`${this.#url}/window/rect`, { width, height });
  }

  goto(url: string): Promise<void> {
    return post(`${this.#url}/url`, { url });
  }

  /** Runs a function in the page, and awaits its result. */
  evaluate<Args extends unknown[], Value>(
    run: (...args: Args) => Value,
    ...args: Args
  ): Promise<Awaited<Value>> {
    return post(`${this.#url}/execute/sync`, { script: `return (${String(run)})(...arguments)`, args });
  }

  /** Waits for an element, and returns its address. A selector that starts with `/` is an XPath. */
  async waitFor(selector: string): Promise<string> {
    const found = await post<Record<typeof ELEMENT, string>>(`${this.#url}/element`, {
      using: selector.startsWith("/") ? "xpath" : "css selector",
      value: selector,
    });
    return `${this.#url}/element/${found[ELEMENT]}`;
  }

  async click(selector: string): Promise<void> {
    await post(`${await this.waitFor(selector)}/click`, {});
  }

  async type(selector: string, text: string): Promise<void> {
    await post(`${await this.waitFor(selector)}/value`, { text });
  }
}
