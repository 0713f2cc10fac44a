// Detects deeply nested code. oxc recurses on the native stack, so a deep tree would crash the process.

/** These limits are far below the nesting that overflows the stack, and far above nearly all real code. */
const LIMITS = { brackets: 300, operators: 2000, elses: 1000, length: 2 ** 20 };

/** The compiler inlines these numbers, which halves the time of the loop below. */
const enum Kind {
  Other,
  OpeningBracket,
  ClosingBracket,
  Operator,
  Semicolon,
  LineBreak,
  Quote,
}

const CHARACTER_KINDS = new Uint8Array(2 ** 16);
for (const [index, characters] of ["([{", ")]}", "+.?!<|&=*~-", ";", "\n", "\"'`"].entries())
  for (const character of characters) CHARACTER_KINDS[character.charCodeAt(0)] = index + 1;

const DATA_STRING = /(["'`])[\w .,:;+/=-]{20,}\1/y;

let last = { text: "", isDeep: false };

export function mayNestDeeply(text: string): boolean {
  if (text.length > LIMITS.brackets && last.text !== text) last = { text, isDeep: exceedsLimits(text) };
  return text.length > LIMITS.brackets && last.isDeep;
}

function exceedsLimits(text: string): boolean {
  let codeLength = text.length;
  let brackets = 0;
  let operators = 0;
  const kinds = CHARACTER_KINDS;
  for (let at = 0; at < text.length; at++) {
    const kind = kinds[text.charCodeAt(at)];
    if (kind === Kind.Other) continue;
    switch (kind) {
      case Kind.OpeningBracket:
        if (++brackets > LIMITS.brackets) return true;
        break;
      case Kind.ClosingBracket:
        if (brackets > 0) brackets--;
        break;
      case Kind.Operator:
        if (++operators > LIMITS.operators) return true;
        break;
      case Kind.Semicolon:
        operators = 0;
        break;
      case Kind.LineBreak:
        // A blank line ends a run of operators, as a semicolon does.
        if (text[at + 1] === "\n" || text[at + 2] === "\n") operators = 0;
        break;
      case Kind.Quote:
        // Skip strings such as SVG paths and base 64 data, which are full of characters that look like operators.
        DATA_STRING.lastIndex = at;
        if (!DATA_STRING.test(text)) break;
        codeLength -= DATA_STRING.lastIndex - at;
        at = DATA_STRING.lastIndex - 1;
    }
  }
  if (codeLength > LIMITS.length) return true;
  return text.length > LIMITS.elses * 8 && text.split("else", LIMITS.elses + 2).length > LIMITS.elses + 1;
}
