// Node is the oracle: a program prints the same before and after any move that is not refused.
import fc from "fast-check";
import { expect, test } from "vitest";
import { projectFor } from "../../lib/architecture/project.js";
import { ConfigError } from "../../lib/base/config-error.js";
import { filesUnder } from "../../lib/disk/project-files.js";
import { DiskView } from "../../lib/disk/views.js";
import { Draft } from "../../lib/refactor/draft.js";
import { newEarlyReadOf } from "../../lib/refactor/early-reads.js";
import { moveDeclarations } from "../../lib/refactor/move-declarations.js";
import { moveFiles } from "../../lib/refactor/move-files.js";
import { topLevelOf } from "../../lib/refactor/top-level.js";
import { run } from "../support/commands.js";
import { folderWith, writeFiles } from "../support/folder.js";

const FILES = ["src/a/one.js", "src/a/two.js", "src/b/three.js", "src/b/in/four.js"];
const PER_FILE = 4;

/** Each gives a declaration of `name` from the value of an earlier one, and the expression that reads it. */
const DECLARATIONS = [
  (name, used) => [`const ${name} = "${name}" + ${used};`, (own) => own],
  (name, used) => [`function ${name}() { return "${name}" + ${used}; }`, (own) => `${own}()`],
  (name, used) => [`const ${name} = () => helper(${used});`, (own) => `${own}()`],
  (name, used) => [`class ${name} { static text = ${used}; }`, (own) => `${own}.text`],
  (name, used) => [`const ${name} = {};\n${name}.text = ${used};`, (own) => `${own}.text`],
  (name, used) => [`function ${name}() { return "#" + ++count + "#" + ${used}; }`, (own) => `${own}()`],
];
const IMPORTS = [
  (name, from) => [`import { ${name} } from "${from}";`, name],
  (name, from, id) => [`import { ${name} as as${id} } from '${from}'`, `as${id}`],
  (name, from, id) => [`import * as all${id} from "${from}";`, `all${id}.${name}`],
  (name, from, id) => [`import { ${name} as via${id} } from "${from.replace(/[^/]*$/, "index.js")}";`, `via${id}`],
];

function programOf(choices) {
  const files = Object.fromEntries(FILES.map((path) => [path, new Set()]));
  const [declared, bodies] = [[], FILES.map(() => [])];
  const read = (path, { name, file, readOf }, form, id) => {
    if (file === path) return readOf(name);
    const [line, local] = IMPORTS[form](name, `${"../".repeat(path.split("/").length - 1) || "./"}${file}`, id);
    files[path].add(line);
    return readOf(local);
  };
  for (const [id, [kind, used, form, isListed]] of choices.entries()) {
    const [name, index] = [`v${id}`, Math.floor(id / PER_FILE)];
    const value = id === 0 ? '""' : read(FILES[index], declared[used % id], form, id);
    const [text, readOf] = DECLARATIONS[kind](name, value);
    bodies[index].push(`// About ${name}.\n${isListed ? `${text}\nexport { ${name} };` : `export ${text}`}`);
    declared.push({ name, file: FILES[index], readOf });
  }
  files["main.js"] = new Set();
  const printed = declared.map((one, id) => `console.log(${read("main.js", one, choices[id][2], id)});`);
  const helpers = (path) => `let count = 0;\nconst helper = (text) => "${path.length}" + text;`;
  return {
    "package.json": { type: "module", private: true, main: "main.js" },
    "src/a/index.js": `export * from "./one.js";\nexport * from "./two.js";\n`,
    "src/b/index.js": `export { v8, v9, v10, v11 } from "./three.js";\n`,
    "src/b/in/index.js": `export * from "./four.js";\n`,
    "main.js": [...files["main.js"], ...printed].join("\n"),
    ...Object.fromEntries(FILES.map((path, i) => [path, [...files[path], helpers(path), ...bodies[i]].join("\n\n")])),
  };
}

/** Returns undefined if the move is refused. */
function afterMove(draft, [kind, source, name, target], step) {
  const files = draft.read(() => filesUnder(`${draft.root}/src`)).toSorted();
  const [from, other] = [files[source % files.length], files[target % files.length]];
  const names = draft.read(() => [...topLevelOf(draft, from).unitsByName.keys()]);
  const wanted = [names[name % names.length] ?? "none"];
  const moves = [
    () => moveFiles(draft, from, other.replace(/[^/]*$/, `file${step}.js`)),
    () => moveFiles(draft, from.replace(/\/[^/]*$/, ""), `${draft.root}/src/c/folder${step}`),
    () => moveDeclarations(draft, from, wanted, other.replace(/[^/]*$/, `new${step}.js`)),
    () => moveDeclarations(draft, from, wanted, other),
    () => moveDeclarations(draft, from, wanted, other),
  ];
  try {
    const moved = moves[kind]();
    return newEarlyReadOf(draft, moved) ? undefined : moved;
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
  }
}

test("random programs print the same after random moves", () => {
  const upTo = (length) => fc.nat(length - 1);
  const choice = fc.tuple(upTo(DECLARATIONS.length), fc.nat(99), upTo(IMPORTS.length), fc.boolean());
  const choices = fc.array(choice, { minLength: FILES.length * PER_FILE, maxLength: FILES.length * PER_FILE });
  const moves = fc.array(fc.tuple(upTo(5), fc.nat(99), fc.nat(99), fc.nat(99)), { minLength: 3, maxLength: 6 });
  let made = 0;
  const holds = (given, planned) => {
    const root = folderWith(programOf(given));
    const before = run(root, process.execPath, "main.js");
    expect(before).toMatchObject({ status: 0, stderr: "" });
    const disk = DiskView.snapshot().withChanges(new Map());
    const project = disk.read(() => projectFor(`${root}/main.js`, {}, root));
    let draft = Draft.of(disk, root, () => project);
    for (const [step, move] of planned.entries()) draft = afterMove(draft, move, step) ?? draft;
    made += draft.changes.length;
    writeFiles(root, Object.fromEntries([...draft.disk.changes].map(([path, text]) => [draft.nameOf(path), text])));
    // The counters show in which order the modules have run.
    const mayReorder = draft.changes.some(({ changesEffects }) => changesEffects);
    const shown = (result) => (mayReorder ? { ...result, stdout: result.stdout.replace(/#\d+#/g, "") } : result);
    expect(shown(run(root, process.execPath, "main.js"))).toEqual(shown(before));
  };
  fc.assert(fc.property(choices, moves, holds), { seed: 21, numRuns: 25 });
  expect(made).toBeGreaterThan(50);
});
