// What follows from a new system: its fit, its view, and the method that is played.

import { effect, untracked } from "@preact/signals";
import type { Method } from "../core.ts";
import { type Player, opening } from "../playback/player.ts";
import type { Session } from "../workers/session.ts";
import type { SolveController } from "../workers/solve-controller.ts";
import type { Address } from "./address.ts";
import { withFeatureKeys } from "./feature-keys.ts";
import { PLAIN_VIEW, type State } from "./state.ts";
import type { Store } from "./store.ts";

export class Edits {
  readonly #store: Store;
  readonly #address: Address;
  readonly #player: Player;
  /** The last text that came from the editor. */
  #typed: string | undefined;
  /** The visitor's method, while the adaptive one is played because the grid is hopeless. */
  #displaced: Method | undefined;

  constructor(store: Store, address: Address, solveController: SolveController, player: Player) {
    this.#store = store;
    this.#address = address;
    this.#player = player;
    let last: Session | undefined;
    effect(() => {
      const session = solveController.latest.value;
      untracked(() => store.set({ ...this.#afterTyping(session, last), ...this.#methodFor(session, last) }));
      last = session;
    });
  }

  /** An edit in the editor. Back undoes a run of them at once. */
  type(text: string): void {
    const isFirstEdit = this.#typed !== this.#store.state.text.peek();
    this.#typed = text;
    if (isFirstEdit) this.#address.go({ text, fit: "auto" });
    else this.#store.set({ text, fit: "auto" });
  }

  /** An edit that the page makes for the visitor. Back undoes it alone. */
  rewrite(text: string): void {
    this.#typed = undefined;
    this.type(text);
  }

  /** Opens a system from a file, or with `rest` an example. */
  open(text: string, rest: Partial<State> = {}): void {
    const fresh = { text, fit: "auto", within: null, ...PLAIN_VIEW, ...opening() };
    if (rest.method !== undefined) this.#displaced = undefined;
    this.#address.go({ ...fresh, ...rest, ...withFeatureKeys(this.#store, { lesson: null }) });
  }

  setFit(fit: string | null): void {
    this.#address.go({ fit, ...PLAIN_VIEW, view: this.#store.state.view.peek(), ...this.#restart() });
  }

  setMethod(method: Method): void {
    this.#displaced = undefined;
    this.#address.go({ method, ...this.#restart() });
  }

  #restart(): Partial<State> {
    return this.#player.isUntouched ? opening() : { step: "end" };
  }

  #afterTyping(session: Session, last: Session | undefined): Partial<State> {
    if (last === undefined || session.reading.text !== this.#typed || !session.reading.isFitChosen) return {};
    const view = session.dimension === last.dimension ? this.#store.state.view.value : null;
    return {
      ...(!session.hasSphereOf(last) && { ...PLAIN_VIEW, view }),
      ...(this.#player.isUntouched && opening()),
    };
  }

  /** A link to a level of a hopeless grid keeps its run. */
  #methodFor({ reading }: Session, last: Session | undefined): Partial<State> {
    const [{ method, step }, displaced] = [this.#store.all(), this.#displaced];
    if (!reading.forecast.hopeless) {
      this.#displaced = undefined;
      return displaced !== undefined && reading.isFitChosen ? { method: displaced } : {};
    }
    const isLinkToLevel = typeof step === "object" && !reading.isFitChosen;
    if (method === "adaptive" || isLinkToLevel || reading.fingerprint === last?.reading.fingerprint)
      return {};
    this.#displaced = method;
    return { method: "adaptive" };
  }
}
