// All that `init` puts in a config: the layers, the rules, and what ESLint needs to read the files.
import type { LayerProposal } from "../../../lib/proposal/proposal.js";

export interface RuleSetting {
  severity: "error" | "warn" | "off";
  /** It is left out unless the code already keeps to it. */
  isOptional?: boolean;
  options?: object;
  comment?: string;
}

export interface Proposal extends LayerProposal {
  ignores: string[];
  /** The module that parses TypeScript. Undefined if the project has no TypeScript. */
  parser?: string;
  hasJsx: boolean;
  /** The files that may import any layer. */
  exempt?: string[];
  /** The code has `eslint-disable` comments for rules that this config does not turn on. */
  hasForeignDirectives?: boolean;
  rules: Record<string, RuleSetting>;
  /** The config is `keel.config.mjs`, which is written beside another linter's config and may be spread into it. */
  isSeparateConfig: boolean;
}
