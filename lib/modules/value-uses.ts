// How a file's code uses the names that it imports, once its types are erased.
import type { TSESTree } from "@typescript-eslint/types";
import { declarationOf, isAmbient, withoutExport } from "../ast/declarations.js";
import { dottedPathOf } from "../ast/dotted-paths.js";
import { isClass, isWrapper, keyNameOf, statementsOf, type Node } from "../ast/nodes.js";
import { walkWords } from "../ast/walk.js";
import { getOrCreate } from "../base/memo.js";
import { fromFrameworks } from "../frameworks/frameworks.js";
import { constructorTypeNamesOf, namesInMetadataOf } from "./decorator-metadata.js";
import { EVERYTHING } from "./summary.js";

/** All maps and sets are keyed by the local variable's name. */
export interface ValueUses {
  /** The variables that are read. For a namespace or a default import, the set lists the members read. `*` means any member. */
  read: Map<string, Set<string>>;
  exported: Set<string>;
  /** The variables that decorator metadata would refer to, with and without `strictNullChecks`. */
  inMetadata: Record<"strict" | "loose", Set<string>>;
  /** Set if the file has JSX. */
  jsx?: JsxPragmas;
}

/** The values of a file's `@jsx…` pragma comments. */
export type JsxPragmas = Record<"factory" | "fragment" | "runtime" | "importSource", string | undefined>;

/** The TypeScript node types that contain run-time code. All other `TS…` nodes are types. */
const TS_CODE_NODE =
  /^TS(?:Enum|Module|ParameterProperty|ExportAssignment|QualifiedName|AbstractProperty|AbstractAccessor)/;

const INJECTORS = fromFrameworks(({ injectsByTypeWith }) => injectsByTypeWith);

export function valueUsesIn(program: TSESTree.Program, text: string): ValueUses {
  const uses: ValueUses = { read: new Map(), exported: new Set(), inMetadata: { strict: new Set(), loose: new Set() } };
  const statements = statementsOf(program);
  const imports = importedVariablesIn(statements);
  if (imports.size === 0) return uses;

  const injectsByType = statements.some(
    (one) => one.type === "ImportDeclaration" && INJECTORS.includes(one.source.value),
  );
  const isImported = (name: string, ancestors: readonly Node[], use?: Node): boolean => {
    const declaration = declarationOf(name, ancestors, use);
    return declaration === undefined || withoutExport(declaration) === imports.get(name)?.statement;
  };
  walkWords(program, text, [...imports.keys(), "</", "/>"], (node, ancestors) => {
    if (node.type === "JSXElement" || node.type === "JSXFragment") uses.jsx ??= jsxPragmasIn(text);
    if (isClass(node)) {
      for (const name of namesInMetadataOf(node, true))
        if (isImported(name, ancestors)) uses.inMetadata.strict.add(name);
      for (const name of namesInMetadataOf(node, false))
        if (isImported(name, ancestors)) uses.inMetadata.loose.add(name);
      // Such a framework's compiler injects by a constructor's types, with or without metadata.
      for (const name of injectsByType ? constructorTypeNamesOf(node) : []) uses.read.set(name, new Set([EVERYTHING]));
    }
    if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return;
    const imported = imports.get(node.name);
    if (!imported || uses.read.get(node.name)?.has(EVERYTHING) === true) return;
    if (!isReference(node, ancestors) || isErased(node, ancestors)) return;
    if (!isImported(node.name, ancestors, node)) return;

    const parent = ancestors.at(-1);
    if (/^(?:TS)?Export/.test(parent?.type ?? "")) return void uses.exported.add(node.name);
    const members = getOrCreate(uses.read, node.name, () => new Set<string>());
    for (const member of imported.isWholeModule ? membersTakenAt(node, parent) : [EVERYTHING]) members.add(member);
  });

  for (const statement of statements.toReversed()) followAlias(statement, uses);
  return uses;
}

function importedVariablesIn(statements: readonly Node[]): Map<string, { statement: Node; isWholeModule: boolean }> {
  const variables = new Map<string, { statement: Node; isWholeModule: boolean }>();
  for (const statement of statements.map(withoutExport)) {
    if (statement.type === "TSImportEqualsDeclaration")
      variables.set(statement.id.name, { statement, isWholeModule: true });
    for (const { type, local } of statement.type === "ImportDeclaration" ? statement.specifiers : [])
      variables.set(local.name, { statement, isWholeModule: type !== "ImportSpecifier" });
  }
  return variables;
}

export function jsxPragmasIn(text: string): JsxPragmas {
  const importSource = /@jsxImportSource\s+([^\s*]+)/.exec(text)?.[1];
  return {
    importSource,
    factory: /@jsx\s+([\w$]+)/.exec(text)?.[1],
    fragment: /@jsxFrag\s+([\w$]+)/.exec(text)?.[1],
    runtime: /@jsxRuntime\s+(\w+)/.exec(text)?.[1] ?? (importSource && "automatic"),
  };
}

/**
 * Whether an identifier refers to a variable, and is not a key, a label or an HTML tag name. A name that declares a
 * variable may pass too, so the caller must check whether it shadows the import.
 */
export function isReference(node: TSESTree.Identifier | TSESTree.JSXIdentifier, ancestors: readonly Node[]): boolean {
  const [owner, parent] = [ancestors.at(-2), ancestors.at(-1)];
  if (!parent) return false;
  if (parent.type === "ExportSpecifier") {
    const isOwnValue = owner?.type === "ExportNamedDeclaration" && !owner.source && owner.exportKind !== "type";
    return isOwnValue && parent.exportKind !== "type" && parent.local === node;
  }
  if (parent.type === "JSXMemberExpression") return parent.object === node;
  if (node.type === "JSXIdentifier") return parent.type === "JSXOpeningElement" && !/^[a-z]/.test(node.name);
  if (/^Import\w*Specifier$|^(?:ImportAttribute|ExportAllDeclaration|MetaProperty)$/.test(parent.type)) return false;
  const roles = parent as Partial<Record<"computed" | "key" | "value" | "property" | "label" | "id", unknown>>;
  const isKey = (roles.key === node && roles.value !== node) || roles.property === node;
  return isKey ? roles.computed === true : roles.label !== node && roles.id !== node;
}

export function isErased(node: Node, ancestors: readonly Node[]): boolean {
  // The decorators of a `declare` field are emitted.
  if (ancestors.some((above) => isAmbient(above) && above.type !== "PropertyDefinition")) return true;
  let inner = node;
  for (const above of ancestors.toReversed()) {
    // To the compiler, a computed key is code even in an interface.
    if ("computed" in above && "key" in above && above.key === inner) return isAmbient(above);
    // A top-level `import A = B.C` is handled by `followAlias`, which checks whether the alias is used.
    if (above.type === "TSImportEqualsDeclaration") return !ancestors.some(({ type }) => type === "TSModuleBlock");
    if (above.type.startsWith("TS") && !isWrapper(above) && !TS_CODE_NODE.test(above.type)) return true;
    inner = above;
  }
  return false;
}

function membersTakenAt(namespace: Node, parent: Node | undefined): string[] {
  if (parent?.type === "JSXMemberExpression") return [parent.property.name];
  if (parent?.type === "MemberExpression" && parent.object === namespace) return [keyNameOf(parent) ?? EVERYTHING];
  if (parent?.type !== "VariableDeclarator" || parent.id.type !== "ObjectPattern" || parent.id.properties.length === 0)
    return [EVERYTHING];
  return parent.id.properties.map((part) => (part.type === "Property" ? keyNameOf(part) : undefined) ?? EVERYTHING);
}

/** `import Short = Long.Name` uses `Long` only if `Short` is used. */
function followAlias(statement: Node, { read, exported }: ValueUses): void {
  const alias = withoutExport(statement);
  if (alias.type !== "TSImportEqualsDeclaration") return;
  if (alias !== statement) exported.add(alias.id.name);
  const {
    root: owner,
    members: [member = EVERYTHING],
  } = dottedPathOf(alias.moduleReference, { throughCalls: false });
  if (owner.type === "Identifier" && (read.has(alias.id.name) || exported.has(alias.id.name)))
    getOrCreate(read, owner.name, () => new Set<string>()).add(member);
}
