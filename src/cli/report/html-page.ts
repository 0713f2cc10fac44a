// The report as one HTML page, with no script and nothing to fetch.
import { groupBy } from "../../../lib/base/memo.js";
import { version } from "../../../lib/base/own-package.js";
import type { Score } from "../../../lib/metrics/scores.js";
import { countOf } from "../../../lib/text/phrases.js";
import { frozenOf } from "./baseline-section.js";
import { tanglesOf } from "./cycles-section.js";
import { layerDiagram, sliceDiagram } from "./layer-diagram.js";
import { headingWithCount, collapsibleList, withCode } from "./lists.js";
import { markup, type Content, type Markup } from "./markup.js";
import { stepsOf } from "./plan-section.js";
import type { ReportData, View } from "./report-data.js";
import { STYLES } from "./styles.js";
import { matrixOf, METRICS_LEGEND, metricsTableOf } from "./tables.js";

export function pageOf(report: ReportData): string {
  const { name, files, layers, slices, tangles, frozen, plan } = report;
  const views = [{ layers, slices, name: undefined }, ...(report.dimensions ?? [])];
  const sliceCount = slices.parts.filter(({ slice }) => slice !== undefined).length;
  const facts = [
    countOf(files.source, "source file"),
    countOf(views.flatMap((view) => view.layers.parts).length, "layer"),
    sliceCount > 0 && countOf(sliceCount, "slice"),
    files.inNoLayer > 0 && `${countOf(files.inNoLayer, "file")} in no layer`,
  ];
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${name}: architecture</title>
<style>${STYLES}</style>
<main>
<header><h1>${name}</h1><p>${facts.filter(Boolean).join(" · ")}</p></header>
${summaryOf(report)}
${views.map(diagramSectionsOf)}
${section("violations", "Violations", "What ESLint reports for keel's rules.", violationsOf(report))}
${frozen.length > 0 && section("frozen", "Baseline", "The violations that keel-baseline.json freezes. They do not fail the build.", frozenOf(report))}
${plan && plan.steps.length > 0 && section("plan", "Repair plan", planNoteOf(plan), stepsOf(plan))}
${section("cycles", "Circular dependencies", "Groups whose members all depend on each other, largest first. Each shows one of its cycles, and the imports to remove to break them all, easiest first.", tangles.files.length + tangles.slices.length === 0 ? none("No circular dependencies.") : [tanglesOf(tangles.files, "Between files", "file"), tanglesOf(tangles.slices, "Between layers or slices", "part")])}
${section("naming", "Naming variants", "The same words, declared in more than one spelling.", variantsOf(report))}
${views.map(metricsOf)}
<footer>Made by keel ${version}</footer>
</main>
</html>
`.text;
}

function planNoteOf({ steps, isComplete }: NonNullable<ReportData["plan"]>): string {
  const fixes = countOf(
    steps.reduce((sum, step) => sum + step.fixes, 0),
    "violation",
  );
  return `These steps fix ${fixes}, and add none. ${isComplete ? "" : '"npx keel repair" may find more. '}"npx keel repair --apply" carries the plan out.`;
}

type NamedView = View & { name: string | undefined };

/** Returns a `section` function for one dimension. All but the main dimension get a suffix on ids and titles. */
const sectionsOf =
  ({ name }: NamedView, index: number) =>
  (id: string, title: string, note: string, content: Content): Markup =>
    index === 0
      ? section(id, title, note, content)
      : section(`${id}-${index}`, `${title}: ${name ?? ""}`, note, content);

function diagramSectionsOf(view: NamedView, index: number): Content {
  const [sectionOf, hasLayers] = [sectionsOf(view, index), view.layers.parts.length > 0];
  const slices = sliceDiagram(view);
  const hint = index === 0 ? ' Run "npx keel init" for a proposal.' : "";
  return [
    sectionOf(
      "layers",
      "Layers",
      "An arrow counts the imports from one layer to another. Red marks those that the rules reject, and amber those in the baseline.",
      hasLayers ? markup`<div class="scroll">${layerDiagram(view)}</div>` : none(`No file is in a layer.${hint}`),
    ),
    slices &&
      sectionOf(
        "slices",
        "Slices",
        `The imports between the slices, in the same colours.${slices.omitted > 0 ? ` The matrix also has the ${countOf(slices.omitted, "lesser arrow")} that would crowd the picture.` : ""}`,
        markup`<div class="scroll">${slices.picture}</div>`,
      ),
    hasLayers &&
      sectionOf(
        "matrix",
        "Dependency matrix",
        "Each row imports the columns. Red cells contain violations.",
        matrixOf(view.slices),
      ),
  ];
}

function metricsOf(view: NamedView, index: number): Content {
  const { layers, slices } = view;
  const hasSlices = slices.parts.some(({ slice }) => slice !== undefined);
  return (
    layers.parts.length > 0 &&
    sectionsOf(view, index)("metrics", "Metrics", overallOf(view), [
      metricsTableOf(layers),
      hasSlices && markup`<details><summary>Each slice</summary>${metricsTableOf(slices)}</details>`,
      index === 0 && METRICS_LEGEND,
    ])
  );
}

function section(id: string, title: string, note: string, content: Content): Markup {
  return markup`<section id="${id}"><h2>${title}</h2><p class="note">${note}</p>${content}</section>`;
}

const none = (text: string): Markup => markup`<p class="none">${text}</p>`;

function summaryOf({ violations, frozen, tangles, testRatio, files, scores }: ReportData): Markup {
  const card = (label: string, value: Content, tone: string, note: string): Markup =>
    markup`<div class="card ${tone}"><h2>${label}</h2><strong>${value}</strong><p>${note}</p></div>`;
  const scoreCard = (label: string, { value, base, signals }: Score): Markup =>
    card(
      label,
      markup`${value}<small> / 10</small>`,
      value < 3 ? "good" : value < 6 ? "fair" : "poor",
      `0 is best. Base ${[base, ...signals].join(" + ")}`,
    );
  const tangled = tangles.files.length + tangles.slices.length;
  return markup`<div class="cards">${[
    card(
      "Violations",
      violations.length.toLocaleString("en"),
      violations.length > 0 ? "poor" : "good",
      `in ${countOf(new Set(violations.map(({ file }) => file)).size, "file")}`,
    ),
    frozen.length > 0 &&
      card(
        "In the baseline",
        frozen.length.toLocaleString("en"),
        "fair",
        `in ${countOf(new Set(frozen.map(({ file }) => file)).size, "file")}`,
      ),
    card(
      "Circular dependencies",
      tangled,
      tangled > 0 ? "fair" : "good",
      `${countOf(tangles.files.length, "group")} of files, ${tangles.slices.length} of layers or slices`,
    ),
    card(
      "Test ratio",
      `${Math.round(testRatio * 100)}%`,
      "",
      `${countOf(files.tests, "test file")} for ${countOf(files.source, "source file")}`,
    ),
    scoreCard("Naming entropy", scores.namingEntropy),
    scoreCard("Test feedback", scores.testFeedback),
  ]}</div>`;
}

function violationsOf({ violations, frozen }: ReportData): Content {
  if (violations.length === 0) return none(frozen.length > 0 ? "No new violations." : "No violations.");
  return [...groupBy(violations, ({ rule }) => rule)]
    .sort(([, first], [, second]) => second.length - first.length)
    .map(
      ([rule, found]) =>
        markup`${headingWithCount(rule, found.length)}${collapsibleList(found.map(({ file, line, message }) => markup`<li><code>${file}:${line}</code><p>${withCode(message)}</p></li>\n`))}`,
    );
}

function variantsOf({ namingVariants }: ReportData): Markup {
  if (namingVariants.length === 0) return none("Every name has one spelling.");
  return collapsibleList(
    namingVariants.map(
      ({ spellings }) =>
        markup`<li>${spellings.map(({ name, count }) => markup`<span class="spelling"><code>${name}</code> × ${count}</span>`)}</li>\n`,
    ),
  );
}

function overallOf({ slices }: View): string {
  const { ccd, acd, racd, nccd } = slices.overall;
  return `Across all layers and slices: CCD ${ccd}, ACD ${acd.toFixed(2)}, RACD ${racd.toFixed(2)}, NCCD ${nccd.toFixed(2)}.`;
}
