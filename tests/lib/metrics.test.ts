// Each figure is worked out from its definition in docs/cli.md.
import fc from "fast-check";
import { expect, test } from "vitest";
import { orderByWeight } from "../../lib/graph/ordering.js";
import { distanceOf, instabilityOf, lakosOf } from "../../lib/metrics/coupling.js";
import { namingEntropyOf, testFeedbackOf } from "../../lib/metrics/scores.js";

const lakos = (graph) => lakosOf(Object.keys(graph), (node) => graph[node]);

test("Martin: 1 in and 3 out is I = 3/4, and with A = 1/2 lies 1/4 off the line", () => {
  expect([instabilityOf(1, 3), distanceOf(0.5, 0.75)]).toEqual([0.75, 0.25]);
  expect([instabilityOf(0, 0), distanceOf(0, 0)]).toEqual([0, 1]);
});

test("Lakos: a balanced tree of 7 sums to 7 + 2 × 3 + 4 × 1", () => {
  expect(lakos({ a: "bc", b: "de", c: "fg", d: "", e: "", f: "", g: "x" })).toEqual({
    ccd: 17,
    acd: 17 / 7,
    racd: 17 / 7 / 7,
    nccd: 1,
  });
});

test("Lakos: on a ring of 4 each reaches all 4, against a tree's 4 + 2 + 1 + 1", () => {
  expect(lakos({ a: "b", b: "c", c: "d", d: "a" })).toEqual({ ccd: 16, acd: 4, racd: 1, nccd: 2 });
});

const naming = { mostSpellings: 1, duplicateExports: 0, missingRequiredFiles: 1, names: ["single"] };
const camel = Array.from({ length: 10 }, (_, index) => `name${index}Here`);

test.each([
  [{}, 0],
  [{ mostSpellings: 2 }, 2],
  [{ mostSpellings: 3, duplicateExports: 4 }, 5.75],
  [{ mostSpellings: 9, missingRequiredFiles: 2 }, 8.75],
  [{ names: [...camel, "a_a", "b_b", "c_c", "UPPER_CASE", "_private"] }, 0],
  [{ names: [...camel, "a_a", "b_b", "c_c", "d_d"] }, 0.75],
  [{ mostSpellings: 4, duplicateExports: 1, missingRequiredFiles: 2, names: ["a_a"] }, 10],
])("naming entropy of %j", (facts, value) => expect(namingEntropyOf({ ...naming, ...facts }).value).toBe(value));

test.each([
  [{ testRatio: 0.5 }, 0],
  [{ testRatio: 0.3, staleImports: 1 }, 3.75],
  [{ testRatio: 0.1, unitTestsReachingIo: 1, hasCiTestStep: false }, 7.5],
  [{ testRatio: 0.09 }, 9],
  [{ testRatio: 0, staleImports: 1, hasCiTestStep: false }, 10],
])("test feedback of %j", (facts, value) =>
  expect(testFeedbackOf({ staleImports: 0, unitTestsReachingIo: 0, hasCiTestStep: true, ...facts }).value).toBe(value),
);

test("a graph with no cycle is ordered with no arrow pointing back", () => {
  const nodes = [..."abcdefg"];
  const property = fc.property(
    fc.shuffledSubarray(nodes, { minLength: 7 }),
    fc.array(fc.oneof(fc.constant(0), fc.nat(50)), { minLength: 49, maxLength: 49 }),
    (given, weights) => {
      const weight = (from, to) => (from < to ? weights[nodes.indexOf(from) * 7 + nodes.indexOf(to)] : 0);
      const order = orderByWeight(given, weight);
      expect(order.flatMap((from, index) => order.slice(0, index).filter((to) => weight(from, to) > 0))).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1 });
});
