// Finds values in a config file, and in the files that it imports, without running them.
import type { TSESTree } from "@typescript-eslint/types";
import { identifiersDeclaredBy } from "../ast/declarations.js";
import { dottedPathOf } from "../ast/dotted-paths.js";
import { calledNameOf, keyNameOf, type Node } from "../ast/nodes.js";
import { walkMatches } from "../ast/walk.js";
import { unlessMisconfigured } from "../base/config-error.js";
import { getOrCreate, once } from "../base/memo.js";
import { isScript } from "../disk/file-types.js";
import { AS_CONFIG } from "../disk/journal.js";
import { salvageJsonObject } from "../disk/json-files.js";
import { folderOf, resolvePath } from "../disk/paths.js";
import { readYamlObject } from "../disk/yaml-files.js";
import type { ConfigFile } from "../frameworks/framework.js";
import { parse } from "../modules/parsing.js";
import { summaryOf } from "../modules/reading.js";
import { scriptTextOf } from "../modules/script-text.js";
import { EVERYTHING } from "../modules/summary.js";
import { escapeRegExp } from "../text/regexps.js";
import { probe } from "./probing.js";
import { isRelative } from "./specifiers.js";
import { Evaluator, ownValueOf, UNKNOWN } from "./static-values.js";

/** A config may import the application's own code, which need not be searched to its end. */
const MAX_IMPORT_DEPTH = 2;

/** `cwd` is the folder that the config's tool runs in. `unsavedText` replaces the file's text on disk. */
export function configFileAt(path: string, cwd: string, unsavedText?: string): ConfigFile {
  if (isScript(path)) return new ScriptConfig(path, cwd, unsavedText);
  const exported = once(() =>
    /\.ya?ml$/.test(path) ? unlessMisconfigured(() => readYamlObject(path)) : salvageJsonObject(path),
  );
  return { path, exported, valuesOf: (key) => valuesInJson(exported(), key), argumentsOf: () => [] };
}

function valuesInJson(json: unknown, key: string): unknown[] {
  const entries = typeof json === "object" && json !== null ? Object.entries(json) : [];
  return entries.flatMap(([name, value]: [string, unknown]) => (name === key ? [value] : valuesInJson(value, key)));
}

class ScriptConfig implements ConfigFile {
  private readonly programs = new Map<string, TSESTree.Program | undefined>();
  private readonly evaluator: Evaluator;

  constructor(
    readonly path: string,
    cwd: string,
    private readonly unsavedText: string | undefined,
  ) {
    this.evaluator = new Evaluator(cwd, (importer, specifier, name) => {
      const imported = fileImportedBy(importer, specifier);
      // An export of a package is unknown, but its name may tell what it stands for.
      return imported === undefined ? Symbol(name) : this.exportOf(imported, name);
    });
  }

  exported(): unknown {
    return this.exportOf(this.path, "default");
  }

  valuesOf(key: string): unknown[] {
    return this.search(key, (node, valueOf) => {
      if (node.type === "Property") return keyNameOf(node) === key ? [valueOf(node.value)] : [];
      if (node.type === "CallExpression" && calledNameOf(node.callee) === "set") {
        // `config.resolve.alias.set("@", …)`, of which several may be chained
        const [name, value] = node.arguments.map(valueOf);
        const owner = dottedPathOf(node.callee, { throughCalls: true }).members.findLast((member) => member !== "set");
        return owner === key && typeof name === "string" ? [{ [name]: value }] : [];
      }
      if (node.type !== "AssignmentExpression") return [];
      // `config.resolve.alias = {…}`, or `config.resolve.alias["@"] = …`
      const { members } = dottedPathOf(node.left, { throughCalls: false });
      if (members.at(-1) === key) return [valueOf(node.right)];
      return members.at(-2) === key ? [{ [members.at(-1) ?? ""]: valueOf(node.right) }] : [];
    });
  }

  argumentsOf(callee: string): unknown[] {
    return this.search(callee, (node, valueOf) =>
      node.type === "CallExpression" && calledNameOf(node.callee) === callee
        ? node.arguments.slice(0, 1).map(valueOf)
        : [],
    );
  }

  /** Visits the nodes that contain `word`. A file that does not contain it is not parsed. */
  private search(word: string, pick: (node: Node, valueOf: (node: Node) => unknown) => unknown[]): unknown[] {
    const found: unknown[] = [];
    for (const path of this.files()) {
      const text = this.textOf(path);
      const program = text.includes(word) ? this.programOf(path) : undefined;
      if (!program) continue;
      walkMatches(program, text, new RegExp(escapeRegExp(word), "g"), (node, ancestors) => {
        found.push(...pick(node, (value) => this.evaluator.valueOf(value, { path, ancestors: [...ancestors] })));
      });
    }
    return found;
  }

  private readonly files = once(() => {
    const depths = new Map([[this.path, 0]]);
    for (const [path, depth] of depths) {
      const mayImport = depth < MAX_IMPORT_DEPTH && /["']\.\.?\//.test(this.textOf(path));
      for (const { specifier } of mayImport ? summaryOf(path).imports : []) {
        const imported = fileImportedBy(path, specifier);
        if (imported !== undefined && isScript(imported) && !depths.has(imported)) depths.set(imported, depth + 1);
      }
    }
    return [...depths.keys()];
  });

  private exportOf(path: string, name: string): unknown {
    const memberOf = (whole: unknown): unknown =>
      name === "default" || name === EVERYTHING ? whole : ownValueOf(whole, name);
    if (path.endsWith(".json")) return memberOf(salvageJsonObject(path));
    const program = this.programOf(path);
    if (!program) return UNKNOWN;
    const valueOf = (node: Node): unknown => this.evaluator.valueOf(node, { path, ancestors: [program] });
    for (const statement of program.body) {
      if (statement.type === "ExportDefaultDeclaration" && name === "default") return valueOf(statement.declaration);
      if (statement.type === "ExportNamedDeclaration" && !statement.source) {
        const listed = statement.specifiers.find(({ exported }) => calledNameOf(exported) === name)?.local;
        const variable = listed ?? identifiersDeclaredBy(statement).find((one) => one.name === name);
        if (variable) return valueOf(variable);
      }
      if (statement.type === "ExpressionStatement" && statement.expression.type === "AssignmentExpression") {
        const { left, right } = statement.expression;
        if (calledNameOf(left) === "exports") return memberOf(valueOf(right));
      }
    }
    return UNKNOWN;
  }

  private textOf(path: string): string {
    if (path === this.path && this.unsavedText !== undefined) return this.unsavedText;
    const script = scriptTextOf(path, AS_CONFIG);
    return "text" in script ? script.text : "";
  }

  private programOf(path: string): TSESTree.Program | undefined {
    return getOrCreate(this.programs, path, () => {
      const program = parse(path, this.textOf(path));
      return typeof program === "string" ? undefined : program;
    });
  }
}

const fileImportedBy = (importer: string, specifier: string): string | undefined =>
  isRelative(specifier) ? probe(resolvePath(folderOf(importer), specifier)) : undefined;
