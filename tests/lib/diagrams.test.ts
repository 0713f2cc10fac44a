import { describe, expect, test } from "vitest";
import { liveStore } from "../../lib/disk/cells.js";
import { withDiagram } from "../../lib/architecture/drawn-layers.js";
import { folderWith } from "../support/folder.js";
import { checkerOf } from "../support/lint.js";

const LAYERS = ["web", "use-cases", "db"].map((name) => ({ name, files: name }));
const STACK = "web>use-cases use-cases>db";

function arrowsIn(name, text) {
  const root = folderWith({ [name]: text });
  liveStore.nextEpoch();
  return withDiagram(LAYERS, `${root}/${name}`)
    .flatMap(({ name: from, mayImport = [] }) => mayImport.map((to) => `${from}>${to}`))
    .join(" ");
}

describe("Mermaid", () => {
  const read = (body) => arrowsIn("a.mmd", `---\ntitle: a --> b\n---\n%%{init: {}}%%\nflowchart LR\n${body}`);

  test.each([
    "web-->use-cases-->db",
    "web -- calls --> use-cases; use-cases -. reads .-> db;",
    'web ==>|"a | b; c"| use-cases ---> db %% db --> web',
    'W(["Web"]):::big -.-> U[Use cases<br/>all of them] == saves ==> D[(db)]\nclassDef big fill:#f00\nlinkStyle 0 stroke-dasharray: 5 5',
    'web[Our site] e1@--> U@{ shape: rect, label: "use-cases" }\nU --> db{{"a --> b"}}\nclick web "a--b"',
    "user((User)) --> web\nweb & cron --> use-cases --> db & cache\ndb --x web\nweb --- db\nweb ~~~ db",
    "subgraph web [The site]\n direction TB\n pages --> api\nend\nsubgraph Use Cases\n pay\nend\napi --> pay --> db",
    "A[Web Layer] --> B[⚙️ Use cases] --> db\nC((Webs)) --> A",
    "subgraph storage\n db\nend\nweb --> use-cases --> storage",
    'web["`Web\nsecond line`"] --> use-cases --> db',
    'W["web\\nReact"] --> U["<b style=\'color:red\'>use cases</b>"] --> D["<div>db</div><div>rows</div>"]',
    'W["<img src=\'a.png\'/><br>web"] --> U[fab:fa-react use#nbsp;cases] --> D[x]@{ "label": "db" }',
    "web\n%% why\n\n  --> use-cases -->\n db",
    "web -- two\n lines; 50%% --> use-cases -->|two\n lines| db",
    "web[Our\n site] --> use-cases(a\n b) --> db{a;\n b}",
    "web e-1@--> use-cases--odb\ne-1@{ animate: true }\nx-->a:b --> c#1 --> d's",
    'accTitle: a; db --> web\naccDescr: 5" wide\n%%{init: {\n "a": "db --> web"\n}}%%\nweb --> use-cases --> db',
    "subgraph all\n A --> B\n subgraph our site [web]\n  A\n end\n subgraph use-cases\n  B\n end\nend B --> db",
    "subgraph web\n A\nend\nsubgraph db\n A\nend\nA --> use-cases --> db",
  ])("%s", (body) => expect(read(body)).toBe(STACK));

  test("two heads", () => expect(read("web <--> db")).toBe("web>db db>web"));

  test.each(["web -> db", "web --> ", "web[open --> db", "web[open --> db\nuse-cases[a]", "web -->\nend", "web => db"])(
    "%s is an error with its line",
    (line) => expect(() => read(`web --> db\n${line}`)).toThrow("a.mmd:7 looks like an arrow"),
  );
});

describe("PlantUML", () => {
  const read = (body) => arrowsIn("a.puml", `@startuml\n${body}\n@enduml`);

  test.each([
    "actor Webs\ncenter footer made -- today\n[web] -> [use-cases]\n[db] <.. [use-cases] : reads --> writes",
    'component "Use Cases" as U <<core>> #red\ndatabase db as "Postgres"\n[web] as W\nW -[#blue,dashed]right-> U\nU "1" .d.> "many" db',
    "[Use cases] as U\nweb-->[Use cases]\nU-u->db\ndb -[hidden]-> web\nweb -- db",
    "/' db --> web\n'/\n' db --> web\nnote left of web\n db --> web\nend note\ntitle db --> web\nweb --> [use-cases] /' no '/\n[use-cases] ==> db",
    'skinparam component {\n ArrowColor red\n}\npackage "web" {\n [pages]\n}\nnode Core {\n [use-cases]\n}\n:user: --> [pages]\n[pages] --> Core\n[use-cases] --> db',
    'Container(w, "web", "React")\nContainer(u, "use-cases")\nContainerDb(db, "Rows")\nRel(w, u, "calls")\nRel_Back(db, u, "reads")',
    "node web #back:red-blue;line.dashed {\n [A]\n}\nA --> [use-cases] #red\\green :a b:\n[use-cases] --> () db",
    '[web]\nnote right of web {\n db --> web\n}\nnote left of "web"\n db --> web\nend note\nweb --> [use-cases]\ndb ^-- [use-cases]',
    'component W <<ui>> [\n <b>web</b>\n ----\n db --> web\n]\nprocess U as "use cases\n and more"\nW --> U\nU \\\n --> db',
    'component "<$icon{scale=2}>\\n<color #red>web" as W\nW }--> [use-cases]\n[use-cases] --// db\ndb --@ W',
    'package web {\n json J {\n  "a": {\n   "b": "} db --> web"\n  }\n }\n portout out\n}\nweb.out --> [use-cases]\n[use-cases] --> db',
    "left header\n db --> web\nendheader\nmainframe db --> web\nweb --> [use-cases]\n[use-cases] --> db\n@enduml\ndb --> web\n@startuml",
  ])("%s", (body) => expect(read(body)).toBe(STACK));

  test.each(["[web] -->", "[web --> [db]", "[web] -sideways-> [db]"])("%s is an error with its line", (line) =>
    expect(() => read(`[web]\n${line}`)).toThrow("a.puml:3 looks like an arrow"),
  );
});

test("Markdown: every flowchart counts, and nothing else does", () => {
  const text =
    "db --> web\n```js\ni --> 0\n```\n```mermaid\nsequenceDiagram\n db->>web: a\n```\n~~~mermaid\ngraph TD; web --> use-cases\n~~~\n```plantuml\nweb -> db: ask\n... later ...\ndb --> web: answer\n```\n```plantuml\n[use-cases] --> [db]\n```";
  expect(arrowsIn("a.md", text)).toBe(STACK);
});

test.each([
  [
    "a.mmd",
    "graph TD\nweb --> use-case",
    'a.mmd:2 has a box "use-case", which is not a layer. Did you mean "use-cases"?',
  ],
  ["a.mmd", "graph TD\none --> two", "no box in"],
  ["a.md", "# Nothing", "contains no Mermaid flowchart"],
])("%s with %j is refused", (name, text, message) => expect(() => arrowsIn(name, text)).toThrow(message));

test("arrows add to mayImport, a layer that is not drawn is free, and an edit is seen", () =>
  checkerOf("no-cross-layer-import")(
    {
      "a.mmd": "graph TD\nweb",
      "web/a.ts": `import "../db/a";\nimport "../use-cases/a"; // ✗`,
      "db/a.ts": `import "../web/a";`,
    },
    {
      settings: { diagram: "a.mmd", layers: [{ ...LAYERS[0], mayImport: ["db"] }, ...LAYERS.slice(1)] },
      edits: [{ "a.mmd": "graph TD\nweb --> use-cases", "web/a.ts": `import "../use-cases/a";` }],
    },
  ));

test("a missing diagram is named", () =>
  expect(checkerOf("no-cycle")({ "a.ts": "", "arch.mmd": "" }, { settings: { diagram: "arch.md" } })).rejects.toThrow(
    'Did you mean "arch.mmd"?',
  ));
