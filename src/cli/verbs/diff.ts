import { resolvePath } from "../../../lib/disk/paths.js";
import { SUPPRESSIONS_FILE } from "../../analysis/suppressions.js";
import { reviewOf, type Review } from "../../review/review.js";
import { describeReview, type Kind } from "../diff/wording.js";
import { ANNOTATION_FORMATS, formatAnnotations, type Annotation } from "../formats/annotations.js";
import { cacheOptionsOf, workingFolder } from "../opening.js";
import { writeOutput } from "../output.js";
import { clearProgress, showFilesChecked } from "../terminal.js";
import { asJson, choiceOf, CACHE_FLAGS, CONFIG_FLAG, type Verb } from "../verb.js";
import { deferInterrupts } from "../writing/interrupts.js";

const KINDS = ["config", "baseline", "suppressions", "comment"] as const;

export const diff: Verb = {
  summary:
    "Review a change by the rules of the branch that it started from: list new violations, and every way in which the rules were loosened",
  argument: "[base]",
  flags: {
    allow: {
      value: "kinds",
      isRepeatable: true,
      help: `Let approved changes pass, and still list them: ${KINDS.join(",")}`,
    },
    format: {
      short: "f",
      value: "name",
      help: `text, markdown, json, ${ANNOTATION_FORMATS.join(", ")} (default: text)`,
    },
    json: { help: "The same as --format json" },
    "output-file": { short: "o", value: "file", help: "Write the review to this file" },
    "suppressions-location": {
      value: "path",
      help: `The file of ESLint's bulk suppressions (default: ${SUPPRESSIONS_FILE})`,
    },
    ...CACHE_FLAGS,
    config: CONFIG_FLAG,
  },
  async run(flags, [base]) {
    const allowed = (flags.allow?.split(/[\s,]+/) ?? [])
      .filter(Boolean)
      .map((allow) => choiceOf({ allow }, "allow", KINDS));
    const format =
      flags.json === undefined
        ? choiceOf(flags, "format", ["text", "markdown", "json", ...ANNOTATION_FORMATS])
        : "json";
    const here = workingFolder();
    const suppressions = { cwd: here, location: flags["suppressions-location"] };
    const options = {
      ...cacheOptionsOf(flags),
      cwd: here,
      configFile: flags.config,
      suppressions,
      onProgress: showFilesChecked,
    };
    const { review, cwd } = await reviewOf(base, options, deferInterrupts).finally(clearProgress);

    const isBlocking = (kind: Kind | undefined): boolean => !kind || !allowed.includes(kind);
    const blocking = [
      ...review.violations.map(({ hiddenBy }) => hiddenBy),
      ...review.loosened.map(({ kind }) => kind),
    ].filter(isBlocking);
    const text =
      format === "json"
        ? asJson(review)
        : format === "text" || format === "markdown"
          ? describeReview(review, allowed, format)
          : formatAnnotations(format, annotationsOf(review, isBlocking, cwd), here);
    const output = flags["output-file"];
    if (output !== undefined) writeOutput(output, `${text}\n`);
    const kinds = KINDS.filter((kind) => blocking.includes(kind));
    const advice = `fix the code and undo the loosening, or ask an owner of the rules to approve it. CI then passes "--allow ${[...allowed, ...kinds].join()}".`;
    return {
      text: output === undefined ? text : "",
      notes: kinds.length > 0 && format === "text" ? [advice] : [],
      exitCode: blocking.length > 0 ? 1 : 0,
    };
  },
};

/** A loosening that is about no file in particular is put on package.json. */
function annotationsOf(
  { violations, loosened }: Review,
  isError: (kind: Kind | undefined) => boolean,
  cwd: string,
): Annotation[] {
  return [
    ...violations.map(({ file, line, rule, message, subject, hiddenBy }) => ({
      path: resolvePath(cwd, file),
      line,
      rule,
      message,
      subject,
      isError: isError(hiddenBy),
    })),
    ...loosened.map(({ kind, description, files: [first = "package.json"] }) => ({
      path: resolvePath(cwd, first),
      line: 1,
      rule: `loosened-${kind}`,
      message: description,
      subject: description,
      isError: isError(kind),
    })),
  ];
}
