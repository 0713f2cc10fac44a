// The formats that CI services read. Each keeps a user's text from being taken for its own syntax.
import { createHash } from "node:crypto";
import { name as packageName, version } from "../../../lib/base/own-package.js";
import { listingOf } from "../../../lib/disk/folders.js";
import { foldersUpFrom, relativePath } from "../../../lib/disk/paths.js";

export interface Annotation {
  /** Absolute. */
  path: string;
  line: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
  rule: string;
  isError: boolean;
  message: string;
  /** Tells it from the rule's other annotations in the file, whatever line it is on. */
  subject: string;
  /** The docs of a custom rule. Those of a built-in rule are files on this machine. */
  url?: string;
}

type Placed = Annotation & { name: string; fingerprint: string };

const FORMATS = { github, gitlab, sarif };

export type AnnotationFormat = keyof typeof FORMATS;

export const ANNOTATION_FORMATS = Object.keys(FORMATS) as AnnotationFormat[];

/** The services want paths from the top of the repository. */
export function formatAnnotations(format: AnnotationFormat, annotations: readonly Annotation[], cwd: string): string {
  const top = [...foldersUpFrom(cwd)].find((folder) => listingOf(folder).has(".git")) ?? cwd;
  const counts = new Map<string, number>();
  return FORMATS[format](
    annotations.map((annotation) => {
      const name = relativePath(top, annotation.path);
      const identity = JSON.stringify([name, annotation.rule, annotation.subject]);
      counts.set(identity, (counts.get(identity) ?? 0) + 1);
      return {
        ...annotation,
        name,
        fingerprint: createHash("sha256")
          .update(`${identity}${counts.get(identity) ?? 0}`)
          .digest("hex"),
      };
    }),
  );
}

function github(annotations: readonly Placed[]): string {
  const escaped = (text: string, special: RegExp): string => text.replaceAll(special, encodeURIComponent);
  return annotations
    .map(({ name, line, column, endLine, endColumn, rule, isError, message }) => {
      const properties = Object.entries({
        file: name,
        line,
        endLine,
        ...((endLine ?? line) === line && { col: column, endColumn }),
        title: rule,
      }).flatMap(([key, value]) => (value === undefined ? [] : `${key}=${escaped(String(value), /[%\r\n:,]/g)}`));
      return `::${isError ? "error" : "warning"} ${properties.join(",")}::${escaped(message, /[%\r\n]/g)}`;
    })
    .join("\n");
}

function gitlab(annotations: readonly Placed[]): string {
  const issues = annotations.map(({ name, line, endLine = line, rule, isError, message, fingerprint }) => ({
    type: "issue",
    check_name: rule,
    description: message,
    categories: ["Complexity"],
    severity: isError ? "major" : "minor",
    fingerprint,
    location: { path: name, lines: { begin: line, end: endLine } },
  }));
  return JSON.stringify(issues, undefined, 2);
}

function sarif(annotations: readonly Placed[]): string {
  const urls = new Map(
    annotations.map(({ rule, url }) => [
      rule,
      url !== undefined && /^https?:/.test(url) && URL.canParse(url) ? new URL(url).href : undefined,
    ]),
  );
  const rules = [...urls].map(([id, helpUri]) => ({ id, helpUri }));
  const results = annotations.map(
    ({ name, line, column, endLine, endColumn, rule, isError, message, fingerprint }) => ({
      ruleId: rule,
      ruleIndex: rules.findIndex(({ id }) => id === rule),
      level: isError ? "error" : "warning",
      // SARIF reads `[text](target)` as a link, and `{0}` as a placeholder.
      message: {
        text: (message.includes("](") ? message.replaceAll(/[\\[\]]/g, "\\$&") : message).replaceAll(
          /\{\d+\}/g,
          "{$&}",
        ),
      },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: name.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" },
            region: { startLine: line, startColumn: column, endLine, endColumn },
          },
        },
      ],
      partialFingerprints: { "keel/v1": fingerprint },
    }),
  );
  const run = { tool: { driver: { name: packageName, version, rules } }, columnKind: "utf16CodeUnits", results };
  return JSON.stringify(
    { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] },
    undefined,
    2,
  );
}
