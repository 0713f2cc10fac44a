import { taxRate } from "./tax";

export interface Item {
  cents: number;
  quantity: number;
}

export function totalOf(items: Item[]) {
  const net = items.reduce((sum, item) => sum + item.cents * item.quantity, 0);
  return Math.round(net * (1 + taxRate()));
}
