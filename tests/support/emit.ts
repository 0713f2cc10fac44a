// Lists the imports that the TypeScript compiler emits and those that keel considers loaded, for comparison.
import ts from "typescript";
import { liveStore } from "../../lib/disk/cells.js";
import { ImportMap } from "../../lib/import-map/import-map.js";
import { loadOf } from "../../lib/import-map/loading.js";
import { parsedImporter } from "../../lib/modules/importing-file.js";
import { Resolver } from "../../lib/resolution/resolver.js";

const distinct = (specifiers) => [...new Set(specifiers)].sort();

/** The emitted imports of each file under `root`'s tsconfig.json. `sourceFiles` is a parse cache shared by calls. */
export function emittedImports(root, sourceFiles = new Map()) {
  const { config } = ts.readConfigFile(`${root}/tsconfig.json`, ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getSourceFile = (name, ...rest) => {
    if (name.startsWith(root)) return read(name, ...rest);
    if (!sourceFiles.has(name)) sourceFiles.set(name, read(name, ...rest));
    return sourceFiles.get(name);
  };
  const emitted = {};
  ts.createProgram(fileNames, { ...options, outDir: `${root}/out`, rootDir: root }, host).emit(
    undefined,
    (_name, text, _bom, _error, [source]) => {
      const specifiers = [];
      const visit = (node) => {
        const isLoader = ts.isCallExpression(node) && /^(?:import|require)$/.test(node.expression.getText());
        const specifier = isLoader ? node.arguments[0] : node.moduleSpecifier;
        if (specifier && ts.isStringLiteralLike(specifier)) specifiers.push(specifier.text);
        ts.forEachChild(node, visit);
      };
      visit(ts.createSourceFile("out.jsx", text, ts.ScriptTarget.Latest, true));
      emitted[source.fileName] = distinct(specifiers.filter((one) => !/^(?:tslib|react\/jsx-runtime)$/.test(one)));
    },
  );
  return emitted;
}

export function loadedImports(root, paths, importerOf = parsedImporter) {
  liveStore.nextEpoch();
  const importMap = new ImportMap(new Resolver(root, {}));
  const loadedBy = (path) => importMap.edgesOf(path).filter((edge) => loadOf(importMap, importerOf(path), edge));
  return Object.fromEntries(
    paths.map((path) => [path, distinct(loadedBy(path).map(({ record }) => record.specifier))]),
  );
}
