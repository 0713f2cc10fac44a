import type * as Crypto from "node:crypto";
import { once } from "./memo.js";
import { nativeRequire } from "./native-require.js";

// Loaded on first use, as it would slow the plugin's start.
const crypto = once(() => nativeRequire("node:crypto") as typeof Crypto);

export const hashOf = (data: string | Uint8Array): string =>
  crypto().createHash("sha1").update(data).digest("base64url");
