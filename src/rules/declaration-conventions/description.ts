// The type and JSON schema of a description, the format that `select`, `require` and `forbid` share.
import type { JSONSchema } from "@typescript-eslint/utils";
import type { Globs } from "../../../lib/globs/globs.js";
import { fileGlobs, globs, nameGlobs, objectOf, oneOf, packageGlobs } from "../../runtime/option-schemas.js";

const KINDS = [
  "class",
  "method",
  "function",
  "field",
  "constructor",
  "getter",
  "setter",
  "interface",
  "type",
  "variable",
] as const;
const MODIFIERS = ["exported", "public", "protected", "private", "static", "readonly", "abstract", "async"] as const;

export type Kind = (typeof KINDS)[number];
export type Modifier = (typeof MODIFIERS)[number];
export type SignaturePart = "parameters" | "returns";
type OneOrMore<Item> = Item | readonly Item[];

export interface Count {
  min?: number;
  max?: number;
}

/** A declaration must match every key. A list gives alternatives, except in `modifiers` and `has`. */
export interface Description {
  kind?: OneOrMore<Kind>;
  name?: Globs;
  files?: Globs;
  layer?: OneOrMore<string>;
  modifiers?: OneOrMore<Modifier>;
  decorator?: Globs;
  extends?: Globs;
  implements?: Globs;
  inherits?: Globs;
  returns?: Globs;
  type?: Globs;
  typesFrom?: { layer?: OneOrMore<string>; files?: Globs; packages?: Globs; in?: SignaturePart };
  memberOf?: Description;
  has?: OneOrMore<Description & { count?: number | Count }>;
  lackOfCohesion?: { below: number };
  not?: Description;
  anyOf?: readonly Description[];
}

type Schema = JSONSchema.JSONSchema4;

export const DESCRIPTION: Schema = { $ref: "#/definitions/description" };

const oneOrMore = (item: Schema, description: string): Schema => ({
  anyOf: [item, { type: "array", items: item, minItems: 1 }],
  description,
});
const AMOUNT: Schema = { type: "integer", minimum: 0 };

const keys: Record<keyof Description, Schema> = {
  kind: oneOrMore({ type: "string", enum: [...KINDS] }, "The kind of declaration."),
  name: nameGlobs("Its name."),
  files: fileGlobs("The files that it is declared in."),
  layer: globs("The layer that it is in."),
  modifiers: oneOrMore({ type: "string", enum: [...MODIFIERS] }, "Modifiers that it must all have."),
  decorator: nameGlobs("A decorator that it has."),
  extends: nameGlobs("Its base class."),
  implements: nameGlobs("An interface that it implements."),
  inherits: nameGlobs("A class or interface that it extends or implements, through any chain."),
  returns: nameGlobs("Its return type, with `Promise` unwrapped."),
  type: nameGlobs("A field's or variable's type."),
  typesFrom: {
    ...objectOf(
      {
        layer: globs("Layers."),
        files: fileGlobs("Files."),
        packages: packageGlobs("Packages."),
        in: oneOf(["parameters", "returns"], "Only this part of the signature."),
      },
      [],
      "Where some type in its signature comes from.",
    ),
    minProperties: 1,
  },
  memberOf: DESCRIPTION,
  has: oneOrMore({ $ref: "#/definitions/members" }, "Members that a class has."),
  lackOfCohesion: objectOf({ below: { type: "number", minimum: 0, maximum: 1 } }, ["below"], "A class's LCOM96b."),
  not: DESCRIPTION,
  anyOf: { type: "array", items: DESCRIPTION, minItems: 1 },
};

export const DEFINITIONS: Record<string, Schema> = {
  description: { ...objectOf(keys), minProperties: 1 },
  members: objectOf({
    ...keys,
    count: { anyOf: [AMOUNT, { ...objectOf({ min: AMOUNT, max: AMOUNT }), minProperties: 1 }] },
  }),
};
