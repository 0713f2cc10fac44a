import type { FileTarget } from "../resolution/target.js";

export interface ObservedImport {
  from: string;
  to: FileTarget;
  typeOnly: boolean;
  names: readonly string[];
  /** The file only passes on what is imported. The file that defines it has an entry of its own. */
  isBarrel: boolean;
  isBehindBarrel: boolean;
}
