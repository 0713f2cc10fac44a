// A file's syntax from oxc, made piece by piece as the rules ask: first none, then the tree, then its scopes.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../lib/ast/nodes.js";
import { oxc, scopeManager } from "../../lib/base/libraries.js";
import { once } from "../../lib/base/memo.js";
import { parse } from "../../lib/modules/parsing.js";
import { NoQuickTree } from "../syntax/linted-file.js";
import type { Comment, Source } from "../syntax/source.js";

/** What the user's parser would be told, where it changes the scopes. */
export interface Dialect {
  sourceType: "module" | "script";
  globalReturn?: boolean;
  jsxPragma?: string | null;
  jsxFragmentName?: string | null;
}

export class QuickSource implements Source {
  readonly isOnDemand = true;

  constructor(
    private readonly path: string,
    readonly text: string,
    private readonly dialect: Dialect,
  ) {}

  get ast(): TSESTree.Program {
    return this.linkedTree();
  }

  get scopeManager(): TSESLint.Scope.ScopeManager {
    return this.scopes();
  }

  readonly getAllComments = once((): Comment[] => {
    const { text } = this;
    const comments = this.tree().comments ?? [];
    const shebang = /^#!.*/.exec(text)?.[0];
    const first =
      shebang === undefined ? [] : [{ type: "Shebang", value: shebang.slice(2), range: [0, shebang.length] }];
    return [...(first as unknown as Comment[]), ...comments.filter(({ range }) => range[0] >= (shebang?.length ?? 0))];
  });

  /** The innermost scope at a node, as ESLint finds it. */
  getScope(start: Node): TSESLint.Scope.Scope {
    for (let node: Node | undefined = start; node; node = node.parent) {
      const scope = this.scopeManager.acquire(node, start.type !== "Program");
      if (scope) return (scope.type as string) === "function-expression-name" ? (scope.childScopes[0] ?? scope) : scope;
    }
    throw new NoQuickTree();
  }

  getDeclaredVariables(node: Node): TSESLint.Scope.Variable[] {
    return this.scopeManager.getDeclaredVariables(node);
  }

  private readonly tree = once(() => {
    const program = parse(this.path, this.text);
    if (typeof program === "string") throw new NoQuickTree();
    return program;
  });

  private readonly linkedTree = once(() => {
    const program = this.tree();
    program.sourceType = this.dialect.sourceType;
    linkToParents(program);
    return program;
  });

  private readonly scopes = once(() =>
    scopeManager().analyze(this.ast, { ...this.dialect, lib: [], childVisitorKeys: oxc().visitorKeys }),
  );
}

function linkToParents(program: Node): void {
  const { visitorKeys } = oxc();
  const pending = [program];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    for (const key of visitorKeys[parent.type] ?? []) {
      const value = (parent as unknown as Record<string, (Node | null)[] | Node | null | undefined>)[key];
      for (const child of Array.isArray(value) ? value : [value]) {
        if (!child) continue;
        child.parent = parent;
        pending.push(child);
      }
    }
  }
}
