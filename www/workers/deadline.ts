// A time limit for another thread's answer.

/** More parts forgive more interruptions, and cost more timers. */
const PARTS = 4;

/**
 * Calls `expire` after about this long, and returns what prevents that.
 *
 * One timer would also expire when it is this thread that was busy or suspended, with the answer waiting
 * in its queue. In a chain of timers an interruption uses up one part, and the queue is read before the next.
 */
export function setDeadline(milliseconds: number, expire: () => void): () => void {
  let timer: number;
  const wait = (parts: number): void => {
    timer = window.setTimeout(parts > 1 ? () => wait(parts - 1) : expire, milliseconds / PARTS);
  };
  wait(PARTS);
  return () => window.clearTimeout(timer);
}
