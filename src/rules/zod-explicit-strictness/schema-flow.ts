// Follows a schema to where it is combined with another: in an intersection, or in a pipe.
import { dottedPathOf } from "../../../lib/ast/dotted-paths.js";
import { calledNameOf, isFunction, unwrapped, type Node, ancestorsOf } from "../../../lib/ast/nodes.js";
import { walk } from "../../../lib/ast/walk.js";
import { variableAt } from "../../../lib/origins/scopes.js";
import type { SourceFile } from "../../../lib/origins/source-file.js";
import { boundTo, outermostOf, readsOf, usesOf, yielded, type Use, type Value } from "../../../lib/origins/uses.js";

/** A value that is, or contains, the schema. */
export interface FlowStep {
  value: Value;
  /** The step that it comes from. */
  previous?: FlowStep;
  /** The value is no longer an object schema made from this one: it is an array of it, has it as a field, and so on. */
  isNested: boolean;
}

export interface Combinations {
  isIntersected: boolean;
  /** What contains the schema is intersected. No zod version merges the keys of the two sides at that depth. */
  isDeeplyIntersected: boolean;
  /** Either end of a pipe may know keys that the other does not. */
  isPiped: boolean;
  /** The schema checks what another object schema has produced. */
  receivesFromPipe: boolean;
}

const CONTAINERS = new Set([
  "ArrayExpression",
  "ObjectExpression",
  "Property",
  "ArrowFunctionExpression",
  "CallExpression",
]);

const RETURNS_DATA = /^(?:parse|safeParse)(?:Async)?$/;

/** The methods that give an object schema, or an intersection of them, again. */
const KEEPS_LEVEL =
  /^(?:extend|safeExtend|merge|pick|omit|partial|required|describe|meta|brand|refine|superRefine|check|and|intersection)$/;

/** The values that the schema flows into: its containers and the calls made on it or with it, followed transitively. */
export function flowOf(file: SourceFile, start: Value, isNested = false): FlowStep[] {
  const steps: FlowStep[] = [{ value: start, isNested }];
  const seen = [new Set<Node>(), new Set<Node>()] as const;
  for (const previous of steps) {
    const { node } = previous.value;
    if (node.type === "CallExpression" && RETURNS_DATA.test(calledNameOf(node) ?? "")) continue;
    // The shape of an object has its fields, and not its choice about unknown keys.
    const uses = usesOf(file, previous.value).filter(
      (use) => previous.isNested || use.kind !== "member" || use.name !== "shape",
    );
    for (const value of uses.flatMap((use) =>
      [valueAfterUse(use, previous.isNested) ?? [], parameterFor(file, use) ?? [], classesHolding(file, use)].flat(),
    )) {
      const nested = previous.isNested || nests(value.node);
      const known = seen[nested ? 1 : 0];
      if (!known.has(value.node)) steps.push({ value, previous, isNested: nested });
      known.add(value.node);
    }
  }
  return steps;
}

/** Calling a function that returns the schema, such as a factory, is not a step inwards. */
function nests(node: Node): boolean {
  if (node.type !== "CallExpression") return /^(?:Array|Object)Expression$|^Property$/.test(node.type);
  return (
    !KEEPS_LEVEL.test(calledNameOf(node) ?? "") && (node.arguments.length > 0 || node.callee.type !== "Identifier")
  );
}

/** The value that may contain the schema after one use of it. */
function valueAfterUse(use: Use, isNested: boolean): Value | undefined {
  if (use.kind === "call") return yielded(use.call);
  if (use.kind === "member") return use.value.bound && !isNested ? undefined : use.value;
  const { parent } = outermostOf(use.node);
  if (parent?.type === "SpreadElement") return yielded(parent.parent);
  if (parent?.type !== "ReturnStatement") return parent && CONTAINERS.has(parent.type) ? yielded(parent) : undefined;
  const enclosingFunction = [...ancestorsOf(parent)].find(isFunction);
  return enclosingFunction?.type === "FunctionDeclaration" && enclosingFunction.id
    ? boundTo(enclosingFunction.id)
    : enclosingFunction && yielded(enclosingFunction);
}

/** Each mention of the class, if the schema is one of its fields. */
function classesHolding({ source }: SourceFile, use: Use): Value[] {
  const { parent } = outermostOf(use.node);
  const variables = parent?.type === "PropertyDefinition" ? source.getDeclaredVariables(parent.parent.parent) : [];
  return readsOf(variables.flatMap(({ references }) => references));
}

/** The parameter that receives the schema, if it is passed to a function of the same file. */
function parameterFor(file: SourceFile, use: Use): Value | undefined {
  const argument = outermostOf(use.node);
  const { parent: call } = argument;
  if (call?.type !== "CallExpression") return undefined;
  const parameter = parametersOf(file, call.callee)[(call.arguments as Node[]).indexOf(argument)];
  return parameter && boundTo(parameter);
}

/** The parameters of the function that a name stands for. */
export function parametersOf(file: SourceFile, name: Node | undefined): readonly Node[] {
  const declared = name?.type === "Identifier" ? variableAt(file, name, name.name)?.defs[0]?.node : undefined;
  const called = declared?.type === "VariableDeclarator" ? declared.init && unwrapped(declared.init) : declared;
  return called && isFunction(called) ? called.params : [];
}

export function combinationsAlong(flow: readonly FlowStep[]): Combinations {
  const callsOf = (names: RegExp): FlowStep[] =>
    flow.filter(({ value: { node } }) => node.type === "CallExpression" && names.test(calledNameOf(node) ?? ""));
  const [intersections, pipes] = [
    callsOf(/^(?:and|intersection)$/),
    callsOf(/^(?:pipe|pipeline|codec|preprocess)$/).filter((step) => !startsAtText(step)),
  ];
  return {
    isIntersected: intersections.length > 0,
    isDeeplyIntersected: intersections.some(({ isNested }) => isNested),
    isPiped: pipes.length > 0,
    receivesFromPipe: pipes.some(isLastArgument),
  };
}

/** As in `z.string().transform(JSON.parse).pipe(schema)`, where the schema is the only one that knows keys. */
function startsAtText({ value: { node } }: FlowStep): boolean {
  const source =
    node.type !== "CallExpression" ? undefined : node.arguments.length > 1 ? node.arguments[0] : node.callee;
  if (!source) return false;
  const { members } = dottedPathOf(source, { throughCalls: true });
  const isText = /^(?:string|unknown|any)$/.test(members[0] ?? "") && !members.slice(0, -1).includes("pipe");
  return (isText || calledNameOf(node) === "preprocess") && !mayBuildObject(source);
}

/** Whether the code has an object literal, or calls a function that keel cannot see into. */
function mayBuildObject(code: Node): boolean {
  let found = code.type === "Identifier";
  walk(code, (node) => {
    const isOpaque =
      node.type === "CallExpression" &&
      (node.callee.type === "Identifier" ||
        (calledNameOf(node) === "transform" && node.arguments[0]?.type === "Identifier"));
    found ||= isOpaque || node.type === "ObjectExpression";
  });
  return found;
}

/** A method call on the schema is reached through its member, and any other call through an argument. */
function isLastArgument({ value: { node }, previous }: FlowStep): boolean {
  if (node.type !== "CallExpression" || previous?.value.node === node.callee) return false;
  return node.arguments.length === 1 || previous?.value.node !== node.arguments[0];
}
