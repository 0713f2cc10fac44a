// The blocks of a merged namespace or enum see each other's members, which scope analysis does not show.
import type { TSESTree } from "@typescript-eslint/utils";
import { identifiersDeclaredBy, isAmbient } from "../../../lib/ast/declarations.js";
import { dottedPathOf } from "../../../lib/ast/dotted-paths.js";
import { keyNameOf, literalTextOf, type Node, ancestorsOf } from "../../../lib/ast/nodes.js";
import { appendTo } from "../../../lib/base/memo.js";
import type { Scope } from "../../../lib/origins/scopes.js";

type Mergeable = TSESTree.TSModuleDeclaration | TSESTree.TSEnumDeclaration;

const isMergeable = (node: Node): node is Mergeable =>
  node.type === "TSModuleDeclaration" || node.type === "TSEnumDeclaration";

export class MergedMembers {
  /** The blocks that declare each member of a namespace or enum, by the member's full dotted name. */
  private readonly blocksByMember = new Map<string, Mergeable[]>();

  constructor(scopes: readonly Scope[]) {
    for (const block of scopes.map((scope): Node => scope.block).filter(isMergeable)) {
      const path = pathOf(block);
      // `namespace A.B` also makes `B` a member of `A`.
      const implied = path.slice(1).map((_, index) => path.slice(0, index + 2));
      for (const member of [...implied, ...membersOf(block).map((name) => [...path, name])])
        appendTo(this.blocksByMember, member.join("."), block);
    }
  }

  /**
   * Whether one of `names`, at one of the `sites`, would resolve to a member from another block instead of the variable
   * that `declaringBlock` declares.
   */
  mayCapture(sites: readonly Node[], declaringBlock: Node, names: readonly string[]): boolean {
    if (this.blocksByMember.size === 0) return false;
    return sites.some((site) => {
      const above = [...ancestorsOf(site)];
      const between = above.slice(0, above.indexOf(declaringBlock) + 1).filter(isMergeable);
      return between.some((block) => names.some((name) => this.isFromOtherBlock(block, name)));
    });
  }

  /** `namespace A.B` counts as two blocks, one inside the other. */
  private isFromOtherBlock(block: Mergeable, name: string): boolean {
    const path = pathOf(block);
    return ownNamesOf(block).some((_, index) =>
      this.blocksByMember
        .get([...path.slice(0, path.length - index), name].join("."))
        ?.some((other) => other !== block || index > 0),
    );
  }
}

function ownNamesOf({ id }: Mergeable): string[] {
  const { root, members } = dottedPathOf(id, { throughCalls: false });
  return [root.type === "Identifier" ? root.name : (literalTextOf(root) ?? ""), ...members];
}

const pathOf = (block: Mergeable): string[] =>
  [block, ...ancestorsOf(block)].filter(isMergeable).reverse().flatMap(ownNamesOf);

function membersOf(block: Mergeable): string[] {
  if (block.type === "TSEnumDeclaration")
    return block.body.members.flatMap(({ id }) => keyNameOf({ key: id, computed: false }) ?? []);
  const exportsAll = [block, ...ancestorsOf(block)].some(isAmbient);
  return (block.body?.body ?? [])
    .filter(({ type }) => exportsAll || type === "ExportNamedDeclaration")
    .flatMap((statement) => identifiersDeclaredBy(statement).map(({ name }) => name));
}
