// The packages that CDNs and registries serve by URL.

const NPM_HOSTS =
  /^https?:\/\/(?:esm\.sh(?:\/(?:v\d+|stable))?(?:\/jsr)?|esm\.run|unpkg\.com|cdn\.skypack\.dev|cdn\.jsdelivr\.net\/npm|(?:[\w.]+\.)?jspm\.(?:dev|io)|deno\.land\/x)\/(?!gh\/|std[@/])(?:npm:|\*)?((?:@[^/@]+\/)?[^/@?]+)(?:@[^/?]*)?([^?]*)/;
const JSR = /^https:\/\/jsr\.io\/(@[^/]+\/[^/]+)\/[^/]+(.*)/;
const STANDARD_LIBRARY = /^https:\/\/deno\.land\/(?:x\/)?std(?:@[^/]*)?\/([^/]+)(.*)/;

/** `https://esm.sh/pg@8/lib` gives `pg/lib`. Undefined for a URL that does not name a package. */
export function packageOfUrl(url: string): string | undefined {
  if (!url.startsWith("http")) return undefined;
  const standard = STANDARD_LIBRARY.exec(url);
  const [, name, subpath = ""] = standard ?? JSR.exec(url) ?? NPM_HOSTS.exec(url) ?? [];
  if (name === undefined) return undefined;
  return (standard ? `@std/${name}` : name) + subpath.replace(/\/(?:mod\.ts|index\.ts|\+esm)?$|\.ts$/, "");
}
