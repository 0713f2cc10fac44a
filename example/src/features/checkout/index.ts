export { Order } from "./order.schema";
export { charge } from "./payments.api";
