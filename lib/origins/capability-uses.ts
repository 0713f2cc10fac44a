// Finds where a file uses a capability: a global, a package, an export or a method.
import { keyNameOf, type Node } from "../ast/nodes.js";
import { walkMatches } from "../ast/walk.js";
import type { CapabilityList } from "../capabilities/catalog.js";
import { nameMatcher, type Matcher } from "../globs/globs.js";
import { packageMatcher } from "../globs/packages.js";
import { isRelative } from "../resolution/specifiers.js";
import { pathsTo } from "./origin-paths.js";
import { Origins, usageNodesOf, displayNameOf, type OriginMatch } from "./origins.js";
import { GLOBAL_OBJECTS } from "./scopes.js";
import type { FileImport, SourceFile } from "./source-file.js";
import { memberNameOf } from "./uses.js";

export interface CapabilityUse {
  node: Node;
  /** As a message names it: `fetch`, `node:fs`, `.whereRaw`. */
  name: string;
  /** Set on an import that could be `import type`. */
  isOnlyTypes?: boolean;
  isConstruction?: boolean;
}

export class Capability {
  private readonly origins: Origins<true>;
  private readonly isItsPackage: (specifier: string) => boolean;
  private readonly members: readonly string[];
  private readonly isItsMember: Matcher;

  constructor({ globals = [], packages = [], exports = {}, members = [] }: CapabilityList) {
    this.isItsPackage = packageMatcher(packages);
    this.members = members;
    this.isItsMember = nameMatcher(members);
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

  /** Its globals and exports. One that a project file exports as it is was sighted in that file. */
  matchesIn(file: SourceFile): OriginMatch<true>[] {
    return this.origins.matchesIn(file).filter(({ via }) => via?.isWholeReexport !== true);
  }

  /** The imports of values from its packages. */
  importsIn(file: SourceFile): FileImport[] {
    return file.imports.filter(
      (imported) =>
        !imported.record.typeOnly &&
        !isRelative(imported.record.specifier) &&
        this.isItsPackage(imported.target.packageSpecifier ?? ""),
    );
  }

  /** Every use of its globals, exports and methods. */
  usesIn(file: SourceFile): CapabilityUse[] {
    const sighted = this.matchesIn(file).flatMap((sighting) =>
      usageNodesOf(file, sighting)
        .filter((node) => !readsConstant(node) && !isReplaced(node))
        .map((node) => ({ node, name: displayNameOf(sighting) })),
    );
    return [...sighted, ...this.memberUsesIn(file)];
  }

  private memberUsesIn(file: SourceFile): CapabilityUse[] {
    const uses: CapabilityUse[] = [];
    if (this.members.length === 0) return uses;
    const longestParts = this.members.map((glob) => glob.split(/[^\w$]/).sort((a, b) => b.length - a.length)[0] ?? "");
    const anyMember = new RegExp(longestParts.map((part) => part.replaceAll("$", "\\$") || ".").join("|"), "g");
    walkMatches(file.program, file.text, anyMember, (node) => {
      const isTaken =
        node.type === "MemberExpression" || (node.type === "Property" && node.parent.type === "ObjectPattern");
      const name = isTaken ? memberNameOf(file, node) : undefined;
      if (!isTaken || name === undefined || !this.isItsMember(name) || isData(node)) return;
      uses.push({ node: node.type === "Property" ? node.key : node.property, name: `.${name}` });
    });
    return uses;
  }
}

const memberTakenFrom = (node: Node): string | undefined =>
  node.parent?.type === "MemberExpression" && node.parent.object === node ? (keyNameOf(node.parent) ?? "") : undefined;

/** `WebSocket.OPEN` opens nothing. */
const readsConstant = (node: Node): boolean => /^[A-Z][A-Z_]+$/.test(memberTakenFrom(node) ?? "");

const isSet = (node: Node): boolean => node.parent?.type === "AssignmentExpression" && node.parent.left === node;

/** `global.fetch = stub` fetches nothing, while `document.cookie = text` does write. */
const isReplaced = (node: Node): boolean =>
  isSet(node) &&
  node.type === "MemberExpression" &&
  node.object.type === "Identifier" &&
  GLOBAL_OBJECTS.includes(node.object.name);

/** `request.query.id` and `a.query = b` use no method. */
function isData(member: Node): boolean {
  return isSet(member) || !/^(?:call|apply|bind)$/.test(memberTakenFrom(member) ?? "call");
}
