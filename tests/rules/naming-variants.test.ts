import * as espree from "espree";
import { describe, expect, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const userId = { name: "userId", variants: ["uid"] };
const check = checkerOf("naming-variants", { options: { concepts: [userId] } });

describe("which names are reported", () => {
  const names = (concept, table) =>
    check(
      {
        "a.ts": lines(
          ...Object.entries(table).map(
            ([name, proper]) => `export let ${name};${proper ? ` // ✗ Name it \`${proper}\`` : ""}`,
          ),
        ),
      },
      { options: { concepts: [concept].flat() } },
    );

  test("whole names keep their case style and affixes", () =>
    names(userId, {
      userid: "userId",
      UID: "USER_ID",
      UserID: "UserId",
      _uid: "_userId",
      uid$: "userId$",
      USERID: "USER_ID",
      useRid: "",
      uids: "",
      myUid: "",
    }));

  test("words inside names", () =>
    names(
      { ...userId, match: "words" },
      { uidOfURL: "userIdOfURL", getUserID: "getUserId", owner_uid: "ownerUserId", fluid: "", guide: "", myUserId: "" },
    ));

  test("digits and the rest of a name stay as they are", () =>
    names([{ ...userId, match: "words" }, { name: "i18n" }], {
      i18n: "",
      e2eUserId: "",
      E2E_USER_ID: "",
      UNSAFE_userId: "",
      b2bUid: "b2bUserId",
      UNSAFE_uid: "UNSAFE_userId",
      HTTP2Uid: "HTTP2UserId",
    }));

  test("a concept's own name is never another's variant", () =>
    names([{ name: "userId", variants: ["id"], match: "words" }, { name: "orderId" }], {
      orderId: "",
      lastOrderId: "",
      lastUserId: "",
      lastId: "lastUserId",
    }));

  test("the concept sets the spelling", () =>
    names([{ name: "user_id" }, { name: "baseURL" }], {
      userId: "user_id",
      user_id: "",
      UserId: "",
      baseUrl: "baseURL",
      BASE_URL: "",
    }));

  test("stars", () =>
    names(
      { name: "validate*", variants: ["check*Format"] },
      { checkPostCodeFormat: "validatePostCode", checkFormat: "", validateURL: "", CHECK_A_FORMAT: "VALIDATE_A" },
    ));

  test("types, with the concept's reason", () =>
    check(
      { "a.ts": "export type UID = 1; // ✗ `UserId` | Why: one word." },
      { options: { concepts: [{ ...userId, because: "one word" }] } },
    ));

  test("required and ignored names are left", () =>
    check(
      {
        "a.cjs": `const { uid } = require("uid");\nconst user_id = 1;`,
        "b.ts": `import user_ID, { a as userid } from "a";`,
      },
      { options: { concepts: [userId], ignore: ["*_id"] } },
    ));

  test("properties, never fixed", () =>
    check(
      {
        "a.ts": lines(
          "class A { #uid = 1; // ✗",
          "  user_id() {} // ✗",
          "  override uid; }",
          "enum B { UID } // ✗",
          `c = { "user_id": 1, // ✗`,
          "  [uid]: row.uid };",
        ),
      },
      { options: { concepts: [userId], properties: true } },
    ));

  test("with no concepts, the rarer spelling", () =>
    check(
      {
        "a.ts": lines(
          "declare function a(row_id, apiURL); // ✗ `apiUrl`",
          "declare function b(row_id, apiUrl);",
          "declare function c(_rowId, ROW_ID, RowId); // ✗ `_row_id`",
        ),
      },
      { options: undefined },
    ));

  test("a bad pattern is refused", () =>
    expect(check({ "a.ts": "" }, { options: { concepts: [{ name: "get*", variants: ["fetch"] }] } })).rejects.toThrow(
      'same number of "*"',
    ));
});

describe("the fix", () => {
  const fixes = (name, text, result, more) =>
    check({ [name]: `${text} // ✗\nexport {};` }, { fixed: { [name]: `${result}\nexport {};` }, ...more });

  test.each([
    [
      "let uid; ({ uid = 1 } = a); b = { uid, [uid]: a.uid };",
      "let userId; ({ uid: userId = 1 } = a); b = { uid: userId, [userId]: a.uid };",
    ],
    [
      "const uid = 1; export { uid as a, uid }; export default uid;",
      "const userId = 1; export { userId as a, userId as uid }; export default userId;",
    ],
    ["class Uid { a = 1; } let b: Uid = new Uid(); b.a;", "class UserId { a = 1; } let b: UserId = new UserId(); b.a;"],
    ["const Uid = 1; <Uid uid={Uid}><Uid.A /></Uid>;", "const UserId = 1; <UserId uid={UserId}><UserId.A /></UserId>;"],
    [
      "function a(uid): asserts uid { uid: for (;;) break uid; }",
      "function a(userId): asserts userId { uid: for (;;) break uid; }",
    ],
    ["let uid; type A = { uid: typeof uid.a };", "let userId; type A = { uid: typeof userId.a };"],
    [
      "/** @param {{a: 1}} [uid] the uid */ const a = (uid) => uid;",
      "/** @param {{a: 1}} [userId] the uid */ const a = (userId) => userId;",
    ],
  ])("%s", (text, result) => fixes("a.tsx", text, result));

  test("with the default parser", () =>
    fixes(
      "a.jsx",
      "const Uid = 1; <Uid a={{ Uid }}></Uid>; export { Uid };",
      "const UserId = 1; <UserId a={{ Uid: UserId }}></UserId>; export { UserId as Uid };",
      {
        config: { languageOptions: { parser: espree, parserOptions: { ecmaFeatures: { jsx: true } } } },
      },
    ));

  test.each([
    "export default function uid() {}",
    "export const { a: [uid] } = b;",
    "namespace A { export const uid = 1; } export {};",
    "declare const uid: 1; export {};",
    "export class A { constructor(readonly uid = 1) {} }",
    "export const a = (uid) => eval('uid');",
    "export const a = (uid) => [uid, userId];",
    "export function a(uid) { { var userId; } }",
    "function uid() {} export const a = uid.name;",
    "@Entity() class Uid {} export {};",
    "class Uid extends Error { name = this.constructor.name; } export {};",
    "class Uid extends Model {} export {};",
    "export interface A<Uid> { a: Uid }",
    "/** @jsx uid */ const uid = f; export const a = '</a>';",
    "const uid = 1;",
  ])("none for %s", (text) => check({ "a.ts": `${text} // ✗` }));

  test("none where one identifier belongs to two variables", () =>
    check({ "a.ts": "try {} catch (uid) { // ✗\nvar uid = 1; } // ✗\nexport {};" }));

  test("none to a reserved word", () =>
    check(
      { "a.ts": "export const a = (klass) => klass; // ✗" },
      { options: { concepts: [{ name: "class", variants: ["klass"] }] } },
    ));

  test("none for a name in a JSDoc type", () =>
    check({ "a.js": "class Uid {} // ✗\n/** @type {Uid[]} */\nexport let a;" }));
});
