export function charge(payment: Record<string, string | number>) {
  return fetch(`${process.env.PAYMENTS_URL}/charges`, { method: "POST", body: JSON.stringify(payment) });
}
