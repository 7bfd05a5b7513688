// A count never waits for its pool, so a test that the pool is used must take time out of it.

/**
 * Runs in each worker, and takes the machine's speed out of the count. The clock moves only when it is read,
 * and the counting worker's next turn is held until its remote workers have answered or died.
 */
export function inLockstep(fate: "live" | "die") {
  let [time, awaited, held] = [0, 0, undefined];
  performance.now = () => (time += 2);
  const release = () => {
    if (awaited > 0) return;
    const turn = held;
    held = undefined;
    turn?.();
  };
  const { setTimeout } = self;
  const hold = (turn) => {
    held = turn;
    release();
  };
  // A turn is a timer without a delay.
  self.setTimeout = (callback, delay) => setTimeout(delay ? callback : () => hold(callback), delay);
  self.Worker = class extends Worker {
    isDead = false;
    constructor(...parts) {
      super(...parts);
      this.addEventListener("message", () => {
        awaited -= 1;
        // The pool's own listener comes first.
        setTimeout(release);
      });
    }
    postMessage(message, transfer) {
      if (this.isDead) return;
      if (message.type === "batches" && fate === "die") {
        this.isDead = true;
        console.log("died holding a batch");
        return this.terminate();
      }
      awaited += Number(message.type !== "join");
      super.postMessage(message, transfer);
    }
  };
}
