// All rules, grouped by the first config that turns them on.
import { capabilityAllowlist } from "./rules/capability-allowlist.js";
import { declarationConventions } from "./rules/declaration-conventions.js";
import { envAccessAllowlist } from "./rules/env-access-allowlist.js";
import { filePlacement } from "./rules/file-placement.js";
import { importPaths } from "./rules/import-paths.js";
import { metricLimits } from "./rules/metric-limits.js";
import { namingVariants } from "./rules/naming-variants.js";
import { noCrossLayerImport } from "./rules/no-cross-layer-import.js";
import { noCycle } from "./rules/no-cycle.js";
import { noDeadConfig } from "./rules/no-dead-config.js";
import { noDuplicateExport } from "./rules/no-duplicate-export.js";
import { noPrivateImport } from "./rules/no-private-import.js";
import { noServerLeak } from "./rules/no-server-leak.js";
import { noStaleTestImport } from "./rules/no-stale-test-import.js";
import { noUndeclaredImport } from "./rules/no-undeclared-import.js";
import { requireSiblingTest } from "./rules/require-sibling-test.js";
import { schemaFileLocation } from "./rules/schema-file-location.js";
import { unitFileNoIoImport } from "./rules/unit-file-no-io-import.js";
import { unitTestNoMocks } from "./rules/unit-test-no-mocks.js";
import { zodExplicitStrictness } from "./rules/zod-explicit-strictness.js";
import type { KeelRule } from "./runtime/define-rule.js";

export const RECOMMENDED: readonly KeelRule[] = [
  noCrossLayerImport,
  envAccessAllowlist,
  unitFileNoIoImport,
  unitTestNoMocks,
  namingVariants,
  zodExplicitStrictness,
  noPrivateImport,
  noDeadConfig,
];

export const STRICT: readonly KeelRule[] = [
  ...RECOMMENDED,
  noCycle,
  requireSiblingTest,
  noStaleTestImport,
  noDuplicateExport,
  schemaFileLocation,
  filePlacement,
];

/** The rules after `STRICT` are in no config, and must be turned on by name. */
export const ALL_RULES: readonly KeelRule[] = [
  ...STRICT,
  capabilityAllowlist,
  declarationConventions,
  importPaths,
  metricLimits,
  noServerLeak,
  noUndeclaredImport,
];
