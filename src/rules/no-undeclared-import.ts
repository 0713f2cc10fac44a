import { isDevFile } from "../../lib/conventions/dev-files.js";
import { isDeclaration } from "../../lib/disk/file-types.js";
import { folderOf, relativePath } from "../../lib/disk/paths.js";
import { pathMatcher, type Globs } from "../../lib/globs/globs.js";
import { packageMatcher } from "../../lib/globs/packages.js";
import { loadOf } from "../../lib/import-map/loading.js";
import { manifestsUpFrom, namedManifestOf, nearestManifest, type Manifest } from "../../lib/resolution/manifests.js";
import { permits } from "../../lib/strictness/comparisons.js";
import { defineRule } from "../runtime/define-rule.js";
import { fileGlobs, packageGlobs } from "../runtime/option-schemas.js";
import { about } from "../runtime/problems.js";
import { dependencyOf, typesPackageOf } from "./no-undeclared-import/dependencies.js";

export const noUndeclaredImport = defineRule({
  name: "no-undeclared-import",
  description: "Require every imported package to be declared in the importer's package.json",
  type: "problem",
  options: {
    devFiles: fileGlobs(
      "Files that may import dev dependencies. Default: tests, configs and all of a private package.",
    ),
    allow: packageGlobs("Packages that need not be declared."),
  },
  strictness: { devFiles: permits(null), allow: permits() },
  messages: {
    undeclared: '"{{name}}" is not declared in {{manifest}}. Add it to the {{list}} there.',
    devOnly:
      '"{{name}}" is only in the devDependencies of {{manifest}}, which the users of that package do not install. Move it to dependencies, or import only its types.',
  },
  prepare({ devFiles, allow }: { devFiles?: Globs; allow?: Globs }) {
    const [isListedDevFile, isAllowed] = [pathMatcher(devFiles), packageMatcher(allow)];

    return function* (file) {
      const { project, path } = file;
      const own = file.isCodeBlock ? undefined : (namedManifestOf(folderOf(path)) ?? nearestManifest(folderOf(path)));
      if (!own) return;
      const isForDevelopers =
        devFiles === undefined ? isDevFile(relativePath(own.folder, path)) : isListedDevFile(file.relativePath);
      const acceptsDev = isForDevelopers || (devFiles === undefined && own.isPrivate) || isDeclaration(path);
      const isDeclaredForDev = (name: string): boolean =>
        [...manifestsUpFrom(own.folder)].some((one) => declares(one, name));

      for (const imported of file.imports) {
        const name = dependencyOf(file, imported, own);
        if (name === undefined || (declares(own, name) && !own.devOnly.includes(name))) continue;
        if ((acceptsDev && isDeclaredForDev(name)) || isAllowed(imported.specifier) || isAllowed(name)) continue;
        const isOnlyTypes =
          imported.record.typeOnly ||
          (!imported.record.wrappedAs && !loadOf(project.importMap, file.asImporter, imported));
        if (isOnlyTypes && [name, typesPackageOf(name)].some(isDeclaredForDev)) continue;
        const list = isForDevelopers || isOnlyTypes ? "devDependencies" : "dependencies";
        yield {
          ...about(file, imported),
          subject: name,
          id: declares(own, name) ? "devOnly" : "undeclared",
          data: { name, manifest: project.relative(own.path), list },
        };
      }
    };
  },
});

const declares = ({ dependencies }: Manifest, name: string): boolean => Object.hasOwn(dependencies, name);
