// Finds where the linted file uses a capability: a global, a package, an export or a method.
import type { Node } from "../../lib/ast/nodes.js";
import { walkMatches } from "../../lib/ast/walk.js";
import type { CapabilityList } from "../../lib/capabilities/catalog.js";
import { packageMatcher } from "../../lib/globs/packages.js";
import type { FileImport, LintedFile } from "./linted-file.js";
import { pathsTo } from "./origin-paths.js";
import { spellingOf, Origins, placesOf, type Sighting } from "./origins.js";
import { memberNameOf } from "./uses.js";

export interface CapabilityUse {
  node: Node;
  /** As a message names it: `fetch`, `node:fs`, `.whereRaw`. */
  name: string;
}

export class Capability {
  private readonly origins: Origins<true>;
  private readonly isItsPackage: (specifier: string) => boolean;
  private readonly members: readonly string[];

  constructor({ globals = [], packages = [], exports = {}, members = [] }: CapabilityList) {
    this.isItsPackage = packageMatcher(packages);
    this.members = members;
    this.origins = new Origins({
      globals: pathsTo(true, globals),
      modules: Object.entries(exports).map(([name, paths]) => ({
        packages: packageMatcher(name),
        paths: pathsTo(true, paths),
      })),
    });
  }

  /** Its globals and exports. One that a project file exports as it is was sighted in that file. */
  sightingsIn(file: LintedFile): Sighting<true>[] {
    return this.origins.sightingsIn(file).filter(({ via }) => via?.isWholeReexport !== true);
  }

  /** The imports of values from its packages. */
  importsIn(file: LintedFile): FileImport[] {
    return file.imports.filter(
      ({ record, target: { packageSpecifier } }) =>
        !record.typeOnly && packageSpecifier !== undefined && this.isItsPackage(packageSpecifier),
    );
  }

  /** Every use of its globals, exports and methods. */
  usesIn(file: LintedFile): CapabilityUse[] {
    const sighted = this.sightingsIn(file).flatMap((sighting) =>
      placesOf(file, sighting).map((node) => ({ node, name: spellingOf(sighting) })),
    );
    return [...sighted, ...this.memberUsesIn(file)];
  }

  private memberUsesIn(file: LintedFile): CapabilityUse[] {
    const uses: CapabilityUse[] = [];
    if (this.members.length === 0) return uses;
    const anyMember = new RegExp(this.members.map((name) => name.replaceAll(/\W/g, "\\$&")).join("|"), "g");
    walkMatches(file.program, file.text, anyMember, (node) => {
      const isTaken =
        node.type === "MemberExpression" || (node.type === "Property" && node.parent.type === "ObjectPattern");
      const name = isTaken ? memberNameOf(file, node) : undefined;
      if (!isTaken || name === undefined || !this.members.includes(name)) return;
      uses.push({ node: node.type === "Property" ? node.key : node.property, name: `.${name}` });
    });
    return uses;
  }
}
