/** Built workers are classic scripts, the only kind that a page on disk may start. */
export const startWorker = (url: string): Worker =>
  new Worker(url, { type: import.meta.env.DEV ? "module" : "classic" });
