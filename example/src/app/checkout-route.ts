import { totalOf } from "@/features/cart/total.unit";
import { charge, Order } from "@/features/checkout";

export async function checkOut(uid: string, body: unknown) {
  const { items } = Order.parse(body);
  return charge({ uid, cents: totalOf(items) });
}
