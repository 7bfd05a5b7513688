// Runs in the page before its own scripts, and keeps account of the work that the page has yet to do.

/** Gives the page `whenIdle()`, which resolves once no timer, animation frame or worker's job is pending. */
export function watchActivity() {
  /** A longer timer only tidies up, as by releasing a saved file. */
  const LONGEST_MS = 10_000;
  const pending = new Set<string>();
  const changes = new EventTarget();
  let begun = 0;
  const begin = (key: string) => {
    begun += 1;
    pending.add(key);
  };
  const end = (key: string) => pending.delete(key) && changes.dispatchEvent(new Event("end"));

  const nextFrame = requestAnimationFrame.bind(window);
  for (const [start, cancel] of [
    ["setTimeout", "clearTimeout"],
    ["requestAnimationFrame", "cancelAnimationFrame"],
  ]) {
    const [schedule, unschedule] = [window[start].bind(window), window[cancel].bind(window)];
    window[start] = (callback, delay = 0) => {
      const id = schedule((...given) => {
        end(`${start} ${id}`);
        callback(...given);
      }, delay);
      if (delay <= LONGEST_MS) begin(`${start} ${id}`);
      return id;
    };
    window[cancel] = (id) => {
      unschedule(id);
      end(`${start} ${id}`);
    };
  }

  let workers = 0;
  window.Worker = class extends Worker {
    name = `worker ${(workers += 1)} `;
    constructor(...parts) {
      super(...parts);
      this.addEventListener("message", ({ data }) => {
        if (data.type === "ready") end(`${this.name}load`);
        if (data.type === "over") end(this.name + data.id);
      });
    }
    postMessage(message, transfer) {
      if (message.type === "load") begin(`${this.name}load`);
      if (message.type === "start") begin(this.name + message.id);
      super.postMessage(message, transfer);
    }
    terminate() {
      for (const key of pending) if (key.startsWith(this.name)) end(key);
      super.terminate();
    }
  };

  /** A new observer is told at the next layout, along with the page's own observers of size and sight. */
  const observersTold = () =>
    new Promise((told) => {
      new IntersectionObserver((_, observer) => told(observer.disconnect())).observe(document.body);
    });

  window.whenIdle = async () => {
    for (let before; before !== begun;) {
      while (pending.size > 0)
        await new Promise((ended) => changes.addEventListener("end", ended, { once: true }));
      before = begun;
      await observersTold();
      await new Promise(nextFrame);
    }
    return true;
  };
}
