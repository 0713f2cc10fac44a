// oxc recurses natively, so a deep tree overflows its stack and takes the process with it.

/** Far below the least nesting that does so, and nearly all real code is far below them. */
const SAFE = { brackets: 300, operators: 2000, elses: 1000, length: 2 ** 20 };

const [OPENS, CLOSES, OPERATES, ENDS, BREAKS, QUOTES] = [1, 2, 3, 4, 5, 6];

const ROLES = new Uint8Array(128);
for (const [index, characters] of ["([{", ")]}", "+.?!<|&=*~-", ";", "\n", "\"'`"].entries())
  for (const character of characters) ROLES[character.charCodeAt(0)] = index + 1;

const DATA = /(["'`])[\w .,:;+/=-]{20,}\1/y;

let last = { text: "", isDeep: false };

export function mayNestDeeply(text: string): boolean {
  if (text.length > SAFE.brackets && last.text !== text) last = { text, isDeep: passesSafeBounds(text) };
  return text.length > SAFE.brackets && last.isDeep;
}

function passesSafeBounds(text: string): boolean {
  let codeLength = text.length;
  let brackets = 0;
  let operators = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    switch (code < ROLES.length ? ROLES[code] : 0) {
      case OPENS:
        if (++brackets > SAFE.brackets) return true;
        break;
      case CLOSES:
        if (brackets > 0) brackets--;
        break;
      case OPERATES:
        if (++operators > SAFE.operators) return true;
        break;
      case ENDS:
        operators = 0;
        break;
      case BREAKS:
        // A blank line ends a run of operators, as a semicolon does.
        if (text[at + 1] === "\n" || text[at + 2] === "\n") operators = 0;
        break;
      case QUOTES:
        // The data of an SVG path, or in base 64, is full of what looks like operators.
        DATA.lastIndex = at;
        if (!DATA.test(text)) break;
        codeLength -= DATA.lastIndex - at;
        at = DATA.lastIndex - 1;
    }
  }
  if (codeLength > SAFE.length) return true;
  return text.length > SAFE.elses * 8 && text.split("else", SAFE.elses + 2).length > SAFE.elses + 1;
}
