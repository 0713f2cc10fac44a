// Nx's `enforce-module-boundaries`, whose `depConstraints` keel takes as they are.
import type { DepConstraint } from "../../architecture/settings.js";
import { validateSettings } from "../../architecture/validation.js";
import { unlessMisconfigured } from "../../base/config-error.js";
import { isJsonObject, objectOrEmpty } from "../../disk/json-files.js";
import { isFullyKnown } from "../../resolution/static-values.js";
import { ESLINT_CONFIGS, itemsOf, optionsOfRule, type Tool } from "./tool.js";

export const nxConstraints: Tool = {
  name: "Nx",
  section: "nx",
  configNames: ESLINT_CONFIGS,
  translate({ file }) {
    const uses = optionsOfRule(file, "@nx/enforce-module-boundaries", "@nrwl/nx/enforce-module-boundaries");
    const { depConstraints: written, allow } = objectOrEmpty(uses[0]);
    const all = itemsOf(written);
    const isOpen = (one: unknown): boolean => JSON.stringify(Object.values(objectOrEmpty(one))) === '["*",["*"]]';
    if (all.every(isOpen)) return undefined;
    const isValid = (one: unknown): one is DepConstraint =>
      isJsonObject(one) &&
      isFullyKnown(one) &&
      unlessMisconfigured(() => validateSettings({ depConstraints: [one] })) !== undefined;
    const depConstraints = all.filter(isValid);
    // A project that no entry applies to may import nothing, so part of the list would be stricter than the whole.
    if (depConstraints.length < all.length) return { left: ["`depConstraints`, which the config computes"] };
    const allowed = itemsOf(allow).filter((one) => !String(one).includes("eslint"));
    return { depConstraints, left: allowed.length > 0 ? ["`allow`"] : [] };
  },
};
