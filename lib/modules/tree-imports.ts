// The imports in a syntax tree: ESLint's for the linted file, oxc's for any other.
import type { TSESTree } from "@typescript-eslint/types";
import { declarationOf } from "../ast/declarations.js";
import {
  calledNameOf,
  isFunction,
  isWrapper,
  keyNameOf,
  literalTextOf,
  moduleNameOf,
  statementsOf,
  type Node,
} from "../ast/nodes.js";
import { walkMatches } from "../ast/walk.js";
import { EVERYTHING, staticImport, type Binding, type ImportRecord } from "./summary.js";

export interface WrittenImport {
  record: ImportRecord;
  /** The declaration, the call or the type. */
  node: Node;
  /** The string that holds the specifier. */
  source: Node;
}

const WHOLE: Binding[] = [{ imported: EVERYTHING, typeOnly: false }];

const callsOf = (loaders: readonly string[]): RegExp =>
  new RegExp(`(?:import|${loaders.join("|").replaceAll("$", "\\$")})\\s*(?:[(<]|/[*/]|\\?\\.)`, "g");
const PLAIN_CALLS = callsOf(["require"]);

/** In source order. */
export function importsIn(program: TSESTree.Program, text: string): WrittenImport[] {
  const statements = statementsOf(program);
  const found: WrittenImport[] = [];
  for (const statement of statements) {
    const written = declaredImport(statement);
    if (written) found.push(written);
  }
  const declared = found.length;

  if (!mayImportInline(text)) return found;
  const aliases = text.includes("createRequire") ? statements.flatMap(requireAliasesIn) : [];
  const loaders = ["require", ...aliases];
  const calls = aliases.length === 0 ? PLAIN_CALLS : callsOf(loaders);
  walkMatches(program, text, calls, (node, ancestors) => {
    const written = inlineImport(node, ancestors, loaders);
    if (written) found.push(written);
  });
  return found.length > declared ? found.sort((a, b) => a.node.range[0] - b.node.range[0]) : found;
}

/** Searching for plain words is several times quicker than the pattern, and rules out nearly every file. */
function mayImportInline(text: string): boolean {
  for (let at = text.indexOf("import"); at >= 0; at = text.indexOf("import", at + 1)) {
    let next = at + "import".length;
    while (text.charCodeAt(next) <= 32) next++;
    if ("(/".includes(text.charAt(next))) return true;
  }
  for (let at = text.indexOf("quire"); at >= 0; at = text.indexOf("quire", at + 1)) {
    if (!/\w/.test(text.charAt(at + "quire".length))) return true;
  }
  return false;
}

function declaredImport(node: Node): WrittenImport | undefined {
  switch (node.type) {
    case "ImportDeclaration": {
      const isType = node.importKind === "type";
      const bindings = node.specifiers.map((specifier) => bindingOf(specifier, isType));
      return { record: staticImport(node.source.value, "import", bindings, isType), node, source: node.source };
    }
    case "ExportNamedDeclaration":
    case "ExportAllDeclaration": {
      const { source } = node;
      if (!source) return node.declaration ? declaredImport(node.declaration) : undefined;
      const isType = node.exportKind === "type";
      const bindings =
        node.type === "ExportAllDeclaration"
          ? [{ imported: EVERYTHING, typeOnly: isType }]
          : node.specifiers.map(({ local, exportKind }) => ({
              imported: moduleNameOf(local),
              typeOnly: isType || exportKind === "type",
            }));
      return { record: staticImport(source.value, "export", bindings, isType), node, source };
    }
    case "TSImportEqualsDeclaration": {
      if (node.moduleReference.type !== "TSExternalModuleReference") return undefined;
      const source = node.moduleReference.expression;
      const binding = { imported: EVERYTHING, local: node.id.name, typeOnly: node.importKind === "type" };
      return { record: staticImport(source.value, "require", [binding], false), node, source };
    }
    default:
      return undefined;
  }
}

function bindingOf(specifier: TSESTree.ImportClause, isType: boolean): Binding {
  const local = specifier.local.name;
  if (specifier.type === "ImportSpecifier") {
    return { imported: moduleNameOf(specifier.imported), local, typeOnly: isType || specifier.importKind === "type" };
  }
  return { imported: specifier.type === "ImportDefaultSpecifier" ? "default" : EVERYTHING, local, typeOnly: isType };
}

function inlineImport(node: Node, ancestors: readonly Node[], loaders: readonly string[]): WrittenImport | undefined {
  function written(
    source: Node | undefined,
    describe: () => Omit<ImportRecord, "specifier">,
  ): WrittenImport | undefined {
    const specifier = literalTextOf(source);
    return source && specifier !== undefined ? { record: { specifier, ...describe() }, node, source } : undefined;
  }

  if (node.type === "ImportExpression") {
    return written(node.source, () => ({
      form: "dynamic",
      typeOnly: false,
      lazy: true,
      bindings: takenFrom(node, ancestors),
    }));
  }
  if (node.type === "TSImportType") {
    let first: Node | null = node.qualifier;
    while (first?.type === "TSQualifiedName") first = first.left;
    const bindings = [{ imported: first?.type === "Identifier" ? first.name : EVERYTHING, typeOnly: true }];
    return written(sourceOfImportType(node), () => ({ form: "type", typeOnly: true, lazy: false, bindings }));
  }
  if (node.type !== "CallExpression" || node.callee.type !== "Identifier") return undefined;
  const { name } = node.callee;
  if (!loaders.includes(name)) return undefined;
  const declaration = declarationOf(name, ancestors);
  if (declaration && !requireAliasesIn(declaration).includes(name)) return undefined;
  return written(node.arguments[0], () => ({
    form: "require",
    typeOnly: false,
    lazy: ancestors.some((ancestor, index) => runsLater(ancestor, ancestors[index - 1])),
    bindings: takenFrom(node, ancestors),
  }));
}

/** Older parsers wrap it in a literal type named `argument`. */
function sourceOfImportType(node: object): Node | undefined {
  const { source } = node as { source?: Node };
  return source ?? (node as { argument?: { literal?: Node } }).argument?.literal;
}

function runsLater(node: Node, parent: Node | undefined): boolean {
  if (node.type === "PropertyDefinition") return !node.static;
  return isFunction(node) && !(parent?.type === "CallExpression" && parent.callee === node);
}

/** The names that the code around a `require()` or `import()` takes from it. */
function takenFrom(call: Node, ancestors: readonly Node[]): Binding[] {
  let value = call;
  let isPromise = call.type === "ImportExpression";
  let depth = ancestors.length - 1;
  for (
    let above = ancestors[depth];
    above && (isWrapper(above) || above.type === "AwaitExpression");
    above = ancestors[--depth]
  ) {
    value = above;
    if (above.type === "AwaitExpression") isPromise = false;
  }
  const parent = ancestors[depth];
  if (parent?.type === "ExpressionStatement") return [];
  if (isPromise) return WHOLE;
  if (parent?.type === "MemberExpression" && parent.object === value) {
    return [{ imported: keyNameOf(parent) ?? EVERYTHING, typeOnly: false }];
  }
  if (parent?.type !== "VariableDeclarator") return WHOLE;
  const bound = (imported: string, pattern: Node): Binding =>
    pattern.type === "Identifier" ? { imported, local: pattern.name, typeOnly: false } : { imported, typeOnly: false };
  if (parent.id.type !== "ObjectPattern") return [bound(EVERYTHING, parent.id)];
  return parent.id.properties.map((part) =>
    part.type === "Property" ? bound(keyNameOf(part) ?? EVERYTHING, part.value) : bound(EVERYTHING, part),
  );
}

function requireAliasesIn(statement: Node): string[] {
  if (statement.type !== "VariableDeclaration") return [];
  return statement.declarations.flatMap(({ id, init }) =>
    id.type === "Identifier" && init?.type === "CallExpression" && calledNameOf(init) === "createRequire"
      ? [id.name]
      : [],
  );
}
