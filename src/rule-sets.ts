// Every rule, by the first config that turns it on.
import { envAccessAllowlist } from "./rules/env-access-allowlist.js";
import { namingVariants } from "./rules/naming-variants.js";
import { noCrossLayerImport } from "./rules/no-cross-layer-import.js";
import { noCycle } from "./rules/no-cycle.js";
import { noPrivateImport } from "./rules/no-private-import.js";
import { unitFileNoIoImport } from "./rules/unit-file-no-io-import.js";
import { unitTestNoMocks } from "./rules/unit-test-no-mocks.js";
import { zodExplicitStrictness } from "./rules/zod-explicit-strictness.js";
import type { KeelRule } from "./syntax/define-rule.js";

export const RECOMMENDED: readonly KeelRule[] = [
  noCrossLayerImport,
  envAccessAllowlist,
  unitFileNoIoImport,
  unitTestNoMocks,
  namingVariants,
  zodExplicitStrictness,
  noPrivateImport,
];

export const STRICT: readonly KeelRule[] = [...RECOMMENDED, noCycle];

export const NEEDING_OPTIONS: readonly KeelRule[] = [];
