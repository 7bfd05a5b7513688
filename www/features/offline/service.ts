// The service worker, which keeps one whole version of the site for use offline.
//
// The page itself comes from the network when that answers, so a reload always gets the newest version.
// Every other file has its content's hash in its name, so a kept copy is never out of date.

/** Filled in by the build. The entry is the script that this version's page names. */
declare const SITE: { version: string; entry: string; files: string[] };

interface Extendable extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface Fetching extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

const scope = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate", listener: (event: Extendable) => void): void;
  addEventListener(type: "fetch", listener: (event: Fetching) => void): void;
};

/** A crowded lecture hall's network may never answer. */
const NETWORK_TIMEOUT_MS = 2500;

const HOME = scope.registration.scope;
/** Other copies of the site may share the origin. */
const PREFIX = `zerosphere ${HOME} `;
const CACHE = PREFIX + SITE.version;

const requests = (cache: RequestCache): Request[] => SITE.files.map((file) => new Request(file, { cache }));

/** All or nothing: a version that is half uploaded leaves the last one in place. */
async function install(): Promise<void> {
  const page = await fetch(`${HOME}index.html`, { cache: "no-cache" });
  const markup = await page.text();
  if (!markup.includes(SITE.entry)) throw new Error("the page is of another version");
  const cache = await caches.open(CACHE);
  try {
    // What the page has just fetched comes from the browser's cache, unless that holds a failure.
    await cache.addAll(requests("force-cache")).catch(() => cache.addAll(requests("reload")));
    // A response that was redirected may not answer a navigation, so the page is wrapped anew.
    await cache.put(HOME, new Response(markup, { headers: page.headers }));
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await scope.skipWaiting();
}

/** The version before stays, for tabs that are still open on it. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await scope.clients.claim();
}

async function newestPage(request: Request): Promise<Response> {
  const [fresh, kept] = [fetch(request, { cache: "no-cache" }), caches.match(HOME, { cacheName: CACHE })];
  const late = new Promise<undefined>((done) => setTimeout(done, NETWORK_TIMEOUT_MS));
  const answer = await Promise.race([fresh.catch(() => undefined), late]);
  return answer !== undefined && answer.status < 400 ? answer : ((await kept) ?? fresh);
}

const keptFile = async (request: Request): Promise<Response> =>
  (await caches.match(request, { ignoreVary: true })) ?? fetch(request);

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  const [path = ""] = request.url.split(/[?#]/);
  if (request.method !== "GET") return;
  if (path === HOME || path === `${HOME}index.html`) event.respondWith(newestPage(request));
  else if (path.startsWith(`${HOME}assets/`)) event.respondWith(keptFile(request));
});
