import { fromFrameworks } from "../frameworks/frameworks.js";
import { anyOf } from "../text/regexps.js";
import type { Side } from "./summary.js";

const SERVER_DIRECTIVE = anyOf([/^use server$/, ...fromFrameworks(({ serverDirectives }) => serverDirectives)]);

/** One piece of a file's start: a comment, a directive or the space between them. */
const PROLOGUE = /[\s;]+|#!.*|\/\/.*|\/\*[^]*?\*\/|(["'])([^"'\n]*)\1/y;

/** The side that a file's `"use client"` or `"use server"` declares. The directive must come before all code. */
export function sideOf(text: string): Side | undefined {
  PROLOGUE.lastIndex = 0;
  for (let piece = PROLOGUE.exec(text); piece; piece = PROLOGUE.exec(text)) {
    if (piece[2] === "use client") return "client";
    if (piece[2] !== undefined && SERVER_DIRECTIVE.test(piece[2])) return "server";
  }
  return undefined;
}
