// Keeps one whole version of the site for use offline.
//
// Versions cannot mix: the page holds its own script and styles, and names its module by content.
// A version is stored only if every file has the digest that this build gave it.

export {};

declare const self: ServiceWorkerGlobalScope;
declare const VERSION: string;
/** The digest of each file, by its address relative to the site. */
declare const FILES: Record<string, string>;

/** How long a slow network may hold up a page that is stored. */
const PATIENCE_MS = 2000;

const site = self.registration.scope;
// Other copies of the site, and other apps, may share this origin.
const cachePrefix = `skipalign ${site} `;
const cacheName = cachePrefix + VERSION;

async function storeVersion(): Promise<void> {
  const download = async ([address, integrity]: [string, string]) => {
    return [address, await fetch(address, { integrity, cache: "no-cache" })] as const;
  };
  const files = await Promise.all(Object.entries(FILES).map(download));
  const cache = await caches.open(cacheName);
  await Promise.all(files.map(([address, response]) => cache.put(address, response)));
  await self.skipWaiting();
}

async function dropOldVersions(): Promise<void> {
  const others = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  // The latest of them stays, for a page that is loading from it just now.
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function newestPage(request: Request): Promise<Response> {
  const stored = await caches.match(site, { cacheName });
  const fresh = fetch(request, { cache: "no-cache" });
  if (!stored) return fresh;
  const tooSlow = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, stored));
  // A redirect is passed on, so that a site can move or ask for a login.
  const usable = (response: Response) => (response.status < 400 ? response : stored);
  return Promise.race([fresh.then(usable, () => stored), tooSlow]);
}

async function storedFile(request: Request): Promise<Response> {
  const stored =
    (await caches.match(request, { cacheName, ignoreVary: true })) ??
    (await caches.match(request, { ignoreVary: true }));
  return stored ?? fetch(request);
}

self.addEventListener("install", (event) => {
  event.waitUntil(storeVersion());
});

self.addEventListener("activate", (event) => {
  event.waitUntil(dropOldVersions());
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const { origin, pathname } = new URL(request.url);
  const isPage = [site, `${site}index.html`].includes(origin + pathname);
  if (isPage) event.respondWith(newestPage(request));
  else if (request.mode !== "navigate") event.respondWith(storedFile(request));
});
