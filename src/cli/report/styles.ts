import { markup } from "./markup.js";

export const STYLES = markup`
:root { color-scheme: light dark; --page: #f4f6f9; --panel: #fff; --ink: #1b2330; --soft: #5a6575; --line: #dbe1ea;
  --accent: #2b62d9; --box: #eef3fd; --wrong: #c62834; --fair: #a36200; --good: #1a7f45; }
@media (prefers-color-scheme: dark) {
  :root { --page: #0e1218; --panel: #171d26; --ink: #e4e9f1; --soft: #99a5b6; --line: #2b3442;
    --accent: #6d9eff; --box: #1c2940; --wrong: #ff7a80; --fair: #e5ad4a; --good: #58c787; }
}
* { box-sizing: border-box; margin: 0; }
body { background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
main { max-width: 1320px; margin: auto; padding: 36px 24px; display: grid; grid-template-columns: minmax(0, 1fr); gap: 18px; }
h1 { font-size: 28px; line-height: 1.2; overflow-wrap: anywhere; }
h2 { font-size: 18px; }
h3 { font-size: 15px; margin: 18px 0 6px; }
header p, footer, .note, .card p, li p, dd, summary { color: var(--soft); }
footer, .note, .card p, li p, .legend { font-size: 13.5px; }
.note { margin-bottom: 16px; }
.none { color: var(--good); }
code { font: 13px ui-monospace, monospace; overflow-wrap: anywhere; }
section, .card { background: var(--panel); border: 1px solid var(--line); border-radius: 12px; padding: 20px 24px; }
.scroll { overflow-x: auto; }
summary { cursor: pointer; padding: 8px 0; }

.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(190px, 1fr)); gap: 14px; }
.card { padding: 14px 18px; }
.card h2 { font-size: 13.5px; color: var(--soft); font-weight: 600; }
.card strong { font-size: 32px; line-height: 1.3; }
.card small { font-size: 15px; font-weight: 400; color: var(--soft); }
.good strong { color: var(--good); } .fair strong { color: var(--fair); } .poor strong { color: var(--wrong); }

svg { display: block; margin: auto; width: 100%; text-anchor: middle; font-size: 12px; }
svg text { fill: var(--ink); }
.layer > rect { fill: var(--box); stroke: var(--accent); }
.layer .name { font-size: 15px; font-weight: 650; }
.layer .caption, .count text { fill: var(--soft); }
.tile rect { fill: var(--panel); stroke: var(--line); }
.tile text { font: 11px ui-monospace, monospace; }
.arrow { fill: none; stroke: var(--soft); }
.arrow:hover { stroke: var(--accent); }
.arrow.wrong { stroke-dasharray: 6 4; }
.arrow.wrong, .tile.wrong rect, .count.wrong rect { stroke: var(--wrong); }
marker { fill: var(--soft); }
.arrow.frozen { stroke: var(--fair); stroke-dasharray: 6 4; }
.tile.frozen rect, .count.frozen rect { stroke: var(--fair); }
marker.frozen, svg .frozen text { fill: var(--fair); }
marker.wrong, svg .wrong text { fill: var(--wrong); }
.count rect { fill: var(--panel); }

table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th { font-weight: 500; white-space: nowrap; }
.matrix { margin: auto; font-size: 13px; }
.matrix th[scope=row] { text-align: right; padding-right: 10px; position: sticky; left: 0; background: var(--panel); }
.matrix th[scope=col] { vertical-align: bottom; padding: 0 0 8px; }
.matrix th span { writing-mode: vertical-rl; rotate: 180deg; max-height: 160px; overflow: hidden; text-overflow: ellipsis; }
.matrix tr + tr td { min-width: 44px; height: 34px; padding: 0; text-align: center; border: 1px solid var(--line); }
.matrix tr:hover th[scope=row] { color: var(--accent); }
.matrix.dense { font-size: 10.5px; line-height: 1.2; }
.matrix.dense tr + tr td { min-width: 16px; height: 16px; font-size: 9.5px; }
.matrix .self { background: var(--line); }
.matrix .used { background: color-mix(in srgb, var(--accent) var(--heat), transparent); }
.matrix .wrong { background: var(--wrong); color: var(--panel); font-weight: 700; }
.matrix .frozen { background: var(--fair); color: var(--panel); font-weight: 700; }
.figures { width: 100%; font-size: 14px; }
.figures :is(td, th) { padding: 6px 10px; text-align: right; border-bottom: 1px solid var(--line); }
.figures th[scope=row] { text-align: left; }
.figures th[scope=col], dt { color: var(--soft); font-weight: 650; }
.baseline th[scope=col] { white-space: normal; vertical-align: bottom; }
.baseline { margin-bottom: 10px; }
.legend { columns: 360px; margin-top: 16px; }
.legend div { display: flex; break-inside: avoid; }
.legend dt { flex: 0 0 56px; }

ul { list-style: none; padding: 0; }
li { padding: 7px 0; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
.badge { background: var(--box); border-radius: 10px; padding: 1px 9px; font-size: 13px; }
.tangle > summary { padding: 2px 0; }
.tangle > summary strong { color: var(--ink); }
.tangle > ul, .tangle > details { margin: 6px 0 0 18px; }
.kind { border: 1px solid; border-radius: 5px; padding: 0 6px; font-size: 12px; color: var(--soft); white-space: nowrap; }
.command { margin: 4px 0 0; padding: 6px 10px; border-radius: 5px; background: var(--box); font-size: 12px; white-space: pre-wrap; }
.kind.cheap { color: var(--good); }
.spelling { margin-right: 22px; color: var(--soft); font-size: 13px; }
.spelling code { color: var(--ink); }
`;
