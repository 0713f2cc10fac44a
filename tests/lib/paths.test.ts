import { expect, test } from "vitest";
import { Architecture } from "../../lib/architecture/architecture.js";
import { folderOf, foldersUpFrom, isInside, relativePath, resolvePath, toPath } from "../../lib/disk/paths.js";

test.each([
  ["c:\\Work\\app\\a.ts", "C:/Work/app/a.ts"],
  ["\\\\?\\d:\\app", "D:/app"],
  ["\\\\server\\share\\app", "//server/share/app"],
  ["\\\\?\\UNC\\server\\share\\app", "//server/share/app"],
  ["/srv/odd\\name", "/srv/odd\\name"],
])("%s is %s", (native, path) => expect(toPath(native)).toBe(path));

test("a path never climbs out of its drive or share", () => {
  expect(resolvePath("C:/app", "..\\..\\x")).toBe("C:/x");
  expect(resolvePath("C:/app", "d:\\other\\.\\x")).toBe("D:/other/x");
  expect([...foldersUpFrom("C:/app/src")]).toEqual(["C:/app/src", "C:/app", "C:/"]);
  expect(folderOf("//server/share/app")).toBe("//server/share/");
});

test("relative paths", () => {
  expect(relativePath("C:/app/ui", "C:/app/db/a.ts")).toBe("../db/a.ts");
  expect(relativePath("C:/", "C:/a.ts")).toBe("a.ts");
  expect(isInside("C:/app", "C:/apple/a.ts")).toBe(false);
});

test("layers match Windows paths, in either case of the drive letter, and not on another drive", () => {
  const { placeOf } = new Architecture(toPath("c:\\My App"), [
    { name: "features", files: "src\\features\\<feature>", entry: "index.ts" },
  ]).main;
  expect(placeOf(toPath("C:\\My App\\src\\features\\cart\\index.ts"))).toMatchObject({
    slice: "cart",
    folder: "C:/My App/src/features/cart",
    isEntry: true,
  });
  expect(placeOf(toPath("D:\\My App\\src\\features\\cart\\index.ts"))).toBeUndefined();
});
