import type { CycleOptions } from "../../../lib/architecture/cycles.js";
import { memoByObject } from "../../../lib/base/memo.js";
import { tanglesAmong, type Tangle } from "../../../lib/tangles/tangles.js";
import type { Setup } from "../eslint-thread/protocol.js";
import type { Inventory } from "../inventory.js";

/** Under the options that no-cycle has in each file, so that what it excepts is on no cycle here either. */
export function tanglesIn({ project, files }: Inventory, overrides: CycleOptions): Tangle[] {
  const optionsOf = memoByObject(({ rules }: Setup): CycleOptions => ({
    ...rules.find(({ name }) => name === "no-cycle")?.options,
    ...overrides,
  }));
  const members = files.map((file) => ({ path: file.path, project: file.project, options: optionsOf(file.setup) }));
  return tanglesAmong(members, (path) => project.relative(path));
}
