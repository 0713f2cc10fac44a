// The files that belong to a source file, and move with it.
import {
  isDeclaration,
  isSource,
  isTest,
  sourceExtensionOf,
  withoutPlatform,
  withoutSourceExtension,
} from "../disk/file-types.js";
import { kindOf, listingOf } from "../disk/folders.js";
import { childOf, folderOf, nameOf } from "../disk/paths.js";

const FOLDERS = ["", "__tests__/", "__mocks__/", "__snapshots__/", "__tests__/__snapshots__/"];

/** Its tests with their snapshots, its manual mock, its declaration file and its versions for other platforms. */
export function companionsOf(from: string, to: string): Map<string, string> {
  const [stem, newStem] = [from, to].map((path) => nameOf(withoutPlatform(path))) as [string, string];
  const siblings = [...listingOf(folderOf(from)).keys()]
    .filter((name) => isSource(name) && !isTest(name))
    .map(withoutSourceExtension);
  // `sum.unit.test.ts` belongs to `sum.unit.ts`, if there is one, and not to `sum.ts`.
  const isOthers = (name: string): boolean =>
    siblings.some((other) => other.length > stem.length && name.startsWith(`${other}.`));
  const belongs = (inner: string, name: string): boolean => {
    const code = name.replace(/\.snap$/, "");
    const isOwnStem = withoutPlatform(code) === stem;
    if (!isSource(code) || !name.startsWith(`${stem}.`)) return false;
    if (inner === "" && isOwnStem)
      return isDeclaration(name) || withoutSourceExtension(name) !== withoutSourceExtension(nameOf(from));
    return inner === "__mocks__/" ? isOwnStem : isTest(inner + code) && !isOthers(name);
  };
  const moves = (sourceExtensionOf(from) === "" || isTest(nameOf(from)) ? [] : FOLDERS).flatMap((inner) =>
    [...listingOf(childOf(folderOf(from), inner).replace(/\/$/, "")).keys()]
      .filter((name) => belongs(inner, name))
      .map(
        (name) =>
          [
            childOf(folderOf(from), inner + name),
            childOf(folderOf(to), inner + newStem + name.slice(stem.length)),
          ] as const,
      ),
  );
  return new Map(moves.filter(([before, after]) => before !== from && before !== after && kindOf(before) === "file"));
}
