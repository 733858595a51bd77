// The service worker. It keeps one whole version of the site, so that the page works with no network.
// A new version waits until every tab of the old one is closed, as those still load the old one's files.

/** The build puts this in front. */
declare const SITE: { version: string; files: string[] };

interface Lifecycle extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface Fetching extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

const scope = self as unknown as { registration: { scope: string }; clients: { claim(): Promise<void> } };
const home = scope.registration.scope;
/** Several copies may live under one host. */
const prefix = `tessera ${home} `;
const cacheName = prefix + SITE.version;

async function fill(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll(["./", ...SITE.files].map((file) => new Request(file, { cache: "no-cache" })));
}

async function dropOthers(): Promise<void> {
  for (const other of await caches.keys())
    if (other.startsWith(prefix) && other !== cacheName) await caches.delete(other);
  await scope.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const address = request.url.replace(/[?#].*/, "").replace(/index\.html$/, "");
  return (await caches.match(address, { cacheName, ignoreVary: true })) ?? fetch(request);
}

addEventListener("install", (event) => (event as Lifecycle).waitUntil(fill()));
addEventListener("activate", (event) => (event as Lifecycle).waitUntil(dropOthers()));
addEventListener("fetch", (event) => {
  const fetching = event as Fetching;
  if (fetching.request.method === "GET" && fetching.request.url.startsWith(home))
    fetching.respondWith(answer(fetching.request));
});
