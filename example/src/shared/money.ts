import { totalOf, type Item } from "@/features/cart";

export const priceTag = (items: Item[]) => `€${(totalOf(items) / 100).toFixed(2)}`;
