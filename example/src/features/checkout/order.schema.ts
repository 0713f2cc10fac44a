import { z } from "zod";

const Line = z.strictObject({ cents: z.int(), quantity: z.int() });

export const Order = z.object({ items: z.array(Line) });
