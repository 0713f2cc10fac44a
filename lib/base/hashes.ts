import type * as Crypto from "node:crypto";
import { once } from "./memo.js";
import { nativeRequire } from "./native-require.js";

// Loaded on first use, as it would slow the plugin's start.
const crypto = once(() => nativeRequire("node:crypto") as typeof Crypto);

/** The hash of the parts joined. */
export function hashOf(...parts: readonly (string | Uint8Array)[]): string {
  const hash = crypto().createHash("sha1");
  for (const part of parts) hash.update(part);
  return hash.digest("base64url");
}
