import type { CycleOptions } from "../../../lib/architecture/cycles.js";
import { privacyIn } from "../../../lib/architecture/privacy.js";
import { memoByObject } from "../../../lib/base/memo.js";
import { tanglesAmong, type Tangle } from "../../../lib/tangles/tangles.js";
import type { Setup } from "../eslint-thread/protocol.js";
import type { Inventory } from "../inventory.js";

const optionsIn = ({ rules }: Setup, rule: string): object | undefined =>
  rules.find(({ name }) => name === rule)?.options;

/** Under the options that no-cycle has in each file, so that what it excepts is on no cycle here either. */
export function tanglesIn({ project, files }: Inventory, overrides: CycleOptions): Tangle[] {
  const optionsOf = memoByObject((setup: Setup): CycleOptions => ({
    ...optionsIn(setup, "no-cycle"),
    ...overrides,
  }));
  const members = files.map((file) => ({
    path: file.path,
    project: file.project,
    options: optionsOf(file.setup),
    privacy: privacyIn(file.project, optionsIn(file.setup, "no-private-import")),
  }));
  return tanglesAmong(members, (path) => project.relative(path));
}
