// A saved file's syntax, parsed with oxc. The tree and the scopes are each built only when a rule first needs them.
import type * as ScopeManager from "@typescript-eslint/scope-manager";
import type { TSESTree } from "@typescript-eslint/types";
import type { Node } from "../ast/nodes.js";
import { oxc, scopeManager } from "../base/libraries.js";
import { once } from "../base/memo.js";
import { parse } from "../modules/parsing.js";
import { NeedsUserParser, type Comment, type Source } from "./source.js";

/** The options of the user's parser that affect scope analysis. */
export interface ScopeOptions {
  sourceType: "module" | "script";
  globalReturn?: boolean;
  jsxPragma?: string | null;
  jsxFragmentName?: string | null;
}

export class SavedSource implements Source {
  readonly isSaved = true;

  constructor(
    private readonly path: string,
    readonly text: string,
    private readonly scopeOptions: ScopeOptions,
  ) {}

  get ast(): TSESTree.Program {
    return this.linkedTree();
  }

  get scopeManager(): ScopeManager.ScopeManager {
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
  getScope(start: Node): ScopeManager.Scope {
    for (let node: Node | undefined = start; node; node = node.parent) {
      const scope = this.scopeManager.acquire(node, start.type !== "Program");
      if (scope) return (scope.type as string) === "function-expression-name" ? (scope.childScopes[0] ?? scope) : scope;
    }
    throw new NeedsUserParser();
  }

  getDeclaredVariables(node: Node): ScopeManager.ScopeVariable[] {
    return this.scopeManager.getDeclaredVariables(node);
  }

  private readonly tree = once(() => {
    const program = parse(this.path, this.text);
    if (typeof program === "string") throw new NeedsUserParser();
    return program;
  });

  private readonly linkedTree = once(() => {
    const program = this.tree();
    program.sourceType = this.scopeOptions.sourceType;
    linkToParents(program);
    return program;
  });

  private readonly scopes = once(() =>
    scopeManager().analyze(this.ast, { ...this.scopeOptions, lib: [], childVisitorKeys: oxc().visitorKeys }),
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

/** Runs `work`. Returns undefined if it needs a saved source that only the user's parser can read. */
export function unlessUnparsable<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    // Scope analysis is recursive, so a very deep tree can overflow the stack with a RangeError.
    if (error instanceof NeedsUserParser || error instanceof RangeError) return undefined;
    throw error;
  }
}
