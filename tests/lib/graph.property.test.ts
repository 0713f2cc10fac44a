// Cached answers, under random edits and in any lint order, against a search from scratch.
import fs from "node:fs";
import { Linter } from "eslint";
import fc from "fast-check";
import { expect, test } from "vitest";
import keel from "../../src/index.js";
import { folderWith, writeFiles } from "../support/folder.js";

const SIZE = 7;
const IO = SIZE;
const nameOf = (node) => (node === IO ? "node:fs" : node < 2 ? `${node}.unit.js` : `${node}.js`);
const node = fc.nat(SIZE - 1);
const imports = fc.uniqueArray(fc.record({ to: fc.nat(IO), lazy: fc.nat(4).map((n) => n === 0) }), {
  maxLength: 3,
  selector: ({ to }) => to,
});
const step = fc.record({
  edited: node,
  content: fc.option(imports, { freq: 6 }),
  order: fc.shuffledSubarray([...Array(SIZE).keys()], { minLength: 3 }),
});

const textOf = (edges) =>
  edges
    .map(({ to, lazy }) => [to === IO ? nameOf(to) : `./${nameOf(to)}`, lazy])
    .map(([path, lazy]) => (lazy ? `import("${path}");` : `import "${path}";`))
    .join("\n");

function distance(start, goal, successorsOf) {
  const distances = new Map([[start, 0]]);
  for (const [current, far] of distances) {
    for (const next of successorsOf(current)) if (!distances.has(next)) distances.set(next, far + 1);
  }
  return distances.get(goal);
}

/** Each report as its rule, line and number of arrows. */
function expectedIn(graph, from) {
  const eager = (one) => (graph[one] ?? []).filter(({ lazy }) => !lazy).map(({ to }) => to);
  const pastUnits = (one) => (one < 2 ? [] : (graph[one] ?? []).map(({ to }) => to));
  return graph[from].flatMap(({ to, lazy }, index) => {
    const [loop, io] = [
      lazy ? undefined : distance(to, from, eager),
      from < 2 ? distance(to, IO, pastUnits) : undefined,
    ];
    const report = (rule, far) => (far === undefined ? [] : `keel/${rule} ${index + 1} ${far && far + 1}`);
    return [report("no-cycle", loop), report("unit-file-no-io-import", io)].flat();
  });
}

test("cycles and chains", () => {
  const scratch = folderWith({});
  const config = { plugins: { keel }, rules: { "keel/no-cycle": 2, "keel/unit-file-no-io-import": 2 } };
  let reports = 0;
  const property = fc.property(
    fc.array(imports, { minLength: SIZE, maxLength: SIZE }),
    fc.array(step, { minLength: 1, maxLength: 6 }),
    (start, steps) => {
      const [root, graph] = [fs.mkdtempSync(`${scratch}/`), [...start]];
      const linter = new Linter({ cwd: root });
      const lint = (from) => {
        const messages = linter.verify(textOf(graph[from]), config, `${root}/${nameOf(from)}`);
        const found = messages.map(({ ruleId, line, message }) => `${ruleId} ${line} ${message.split("→").length - 1}`);
        expect(found.sort()).toEqual(expectedIn(graph, from).sort());
        reports += found.length;
      };
      writeFiles(root, Object.fromEntries(graph.map((edges, one) => [nameOf(one), textOf(edges)])));
      graph.forEach((_, one) => lint(one));
      for (const { edited, content, order } of steps) {
        graph[edited] = content;
        writeFiles(root, { [nameOf(edited)]: content && textOf(content) });
        order.filter((one) => graph[one]).forEach(lint);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 120 });
  expect(reports).toBeGreaterThan(500);
});
