import { expect, test, vi } from "vitest";
import { totalOf } from "./total.unit";

vi.mock("./tax", () => ({ taxRate: () => 0.2 }));

test("adds tax", () => {
  expect(totalOf([{ cents: 500, quantity: 2 }])).toBe(1200);
});
