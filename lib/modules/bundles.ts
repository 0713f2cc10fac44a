// Files that are too large to have been written by hand.
import { sizeOf } from "../disk/stamps.js";
import { fileFact } from "./file-facts.js";

/** A larger file is assumed to be generated. Parsing one takes seconds. */
export const BUNDLE_SIZE = 2 ** 20;

/** This is asked of every file, so an edit that leaves the answer alone must affect nothing. */
export const isBundle = fileFact("is bundle", (path, use) => sizeOf(path, use) > BUNDLE_SIZE);
