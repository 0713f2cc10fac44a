// `eslint-plugin-keel/api`: custom rules, and the project as data for architecture tests.
import { customRule } from "./api/custom-rule.js";
import type { DefineRule, OpenProject } from "./api/types.js";

export type * from "./api/types.js";

export const defineRule: DefineRule = customRule;

// A config that only defines rules does not load the analysis.
export const openProject: OpenProject = async (folder) => (await import("./api/opened-project.js")).open(folder);
