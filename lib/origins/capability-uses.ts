// Finds where a file uses a capability: a global, a package, an export or a method.
import { keyNameOf, type Node } from "../ast/nodes.js";
import { walkMatches } from "../ast/walk.js";
import type { CapabilityList } from "../capabilities/catalog.js";
import { nameMatcher, type Matcher } from "../globs/globs.js";
import { packageMatcher } from "../globs/packages.js";
import { PackageBan, PackageList, type AliasPolicy } from "../resolution/package-lists.js";
import { isRelative } from "../resolution/specifiers.js";
import { escapeRegExp } from "../text/regexps.js";
import { listedBehindBarrelsIn, listedDirectlyIn, type ListedImport } from "./listed-imports.js";
import { pathsTo } from "./origin-paths.js";
import { Origins, usageNodesOf, displayNameOf, type OriginMatch } from "./origins.js";
import { GLOBAL_OBJECTS } from "./scopes.js";
import type { FileImport, SourceFile } from "./source-file.js";
import { memberNameOf } from "./uses.js";

export interface CapabilityUse {
  node: Node;
  /** The name shown in messages: `fetch`, `node:fs`, `.whereRaw`. */
  name: string;
  /** Set on an import that could be `import type`. */
  isOnlyTypes?: boolean;
  isConstruction?: boolean;
}

export class Capability {
  private readonly origins: Origins<true>;
  private readonly packages: PackageBan;
  /** Matches part of the name of each listed method and property. Undefined if none is listed. */
  private readonly memberPattern: RegExp | undefined;
  private readonly matchesMember: Matcher;
  private readonly matchesProperty: Matcher;

  constructor(
    { globals = [], packages = [], exports = {}, members = [], properties = [] }: CapabilityList,
    aliases: AliasPolicy = "exact",
  ) {
    this.packages = new PackageBan([new PackageList(packages, aliases)]);
    const texts = [...members, ...properties].map((glob) => escapeRegExp(requiredTextOf(glob)) || ".");
    this.memberPattern = texts.length > 0 ? new RegExp(texts.join("|"), "g") : undefined;
    this.matchesProperty = nameMatcher(properties);
    this.matchesMember = nameMatcher(members);
    const paths = globals.map((path) =>
      path
        .split(".")
        .filter((step, index) => step !== "*" && !(index === 0 && GLOBAL_OBJECTS.includes(step) && path !== step)),
    );
    // Node's `process` is also a module.
    const inProcess = paths.flatMap(([first, ...rest]) => (first === "process" ? rest.join(".") : []));
    const modules = Object.entries({ ...exports, ...(inProcess.length > 0 && { process: inProcess }) });
    this.origins = new Origins({
      globals: pathsTo(
        true,
        paths.map((steps) => steps.join(".")),
      ),
      modules: modules.map(([name, inside]) => ({ packages: packageMatcher(name), paths: pathsTo(true, inside) })),
    });
  }

  /**
   * The matches of the capability's globals and exports. A value that a project file re-exports unchanged is skipped,
   * because it is matched in that file.
   */
  matchesIn(file: SourceFile): OriginMatch<true>[] {
    return this.origins.matchesIn(file).filter(({ via }) => via?.isWholeReexport !== true);
  }

  /** The value imports from the capability's packages. A barrel that names what it re-exports is reported itself. */
  importsIn(file: SourceFile): (ListedImport & { imported: FileImport })[] {
    return file.imports.flatMap((imported) => {
      const { record, target } = imported;
      if (record.typeOnly) return [];
      // A relative path into another workspace package is not an import of that package.
      const isByPath = target.kind === "file" && target.packageSpecifier !== undefined && isRelative(record.specifier);
      const direct = listedDirectlyIn(
        file,
        imported,
        this.packages,
        isByPath ? { ...target, packageSpecifier: undefined } : target,
      );
      const behind = this.packages.listsExports ? listedBehindBarrelsIn(file, imported, this.packages) : [];
      return [...direct, ...behind.filter((one) => one.exportName !== undefined && !one.isNamedInBarrel)].map(
        (listed) => ({ ...listed, imported }),
      );
    });
  }

  /** Every use of the capability's globals, exports and methods. */
  usesIn(file: SourceFile): CapabilityUse[] {
    const originUses = this.matchesIn(file).flatMap((match) =>
      usageNodesOf(file, match)
        .filter((node) => !readsConstant(node) && !replacesGlobal(node))
        .map((node) => ({ node, name: displayNameOf(match) })),
    );
    return [...originUses, ...this.memberUsesIn(file)];
  }

  private memberUsesIn(file: SourceFile): CapabilityUse[] {
    const uses: CapabilityUse[] = [];
    if (!this.memberPattern) return uses;
    walkMatches(file.program, file.text, this.memberPattern, (node) => {
      if (node.type === "JSXAttribute" && node.name.type === "JSXIdentifier" && this.matchesProperty(node.name.name))
        uses.push({ node: node.name, name: node.name.name });
      if (node.type !== "MemberExpression" && (node.type !== "Property" || node.parent.type !== "ObjectPattern"))
        return;
      const name = memberNameOf(file, node);
      if (name === undefined) return;
      if (!this.matchesProperty(name) && (!this.matchesMember(name) || isUsedAsData(node))) return;
      uses.push({ node: node.type === "Property" ? node.key : node.property, name: `.${name}` });
    });
    return uses;
  }
}

/** The longest text that every name matching a glob contains. What is in brackets is one choice among several. */
const requiredTextOf = (glob: string): string =>
  glob
    .replace(/[{[(].*[}\])]/, "*")
    .split(/[^\w$]/)
    .sort((a, b) => b.length - a.length)[0] ?? "";

const accessedMemberOf = (node: Node): string | undefined =>
  node.parent?.type === "MemberExpression" && node.parent.object === node ? (keyNameOf(node.parent) ?? "") : undefined;

/** Reading a constant such as `WebSocket.OPEN` is not a use. */
const readsConstant = (node: Node): boolean => /^[A-Z][A-Z_]+$/.test(accessedMemberOf(node) ?? "");

const isAssigned = (node: Node): boolean => node.parent?.type === "AssignmentExpression" && node.parent.left === node;

/** Replacing a global (`global.fetch = stub`) is not a use. Other assignments (`document.cookie = text`) are. */
const replacesGlobal = (node: Node): boolean =>
  isAssigned(node) &&
  node.type === "MemberExpression" &&
  node.object.type === "Identifier" &&
  GLOBAL_OBJECTS.includes(node.object.name);

/** Whether a member is used as data and not as a method, as in `request.query.id` and `a.query = b`. */
function isUsedAsData(member: Node): boolean {
  return isAssigned(member) || !/^(?:call|apply|bind)$/.test(accessedMemberOf(member) ?? "call");
}
