export { totalOf, type Item } from "./total.unit";
