// Words a violation of `depConstraints`.
import type { Project } from "../../../lib/architecture/project.js";
import { constraintsOn, sourceTagsOf, type TagViolation } from "../../../lib/conventions/tag-constraints.js";
import { taggedProjectOf } from "../../../lib/conventions/tagged-projects.js";
import type { TaggedProject } from "../../../lib/frameworks/nx.js";
import { chainOf, quoted, shortListOf } from "../../../lib/text/phrases.js";

const listed = (tags: readonly string[] = [], conjunction: "and" | "or"): string =>
  shortListOf(tags.map(quoted), conjunction);

function tagsOf({ name, tags }: TaggedProject): string {
  const own = tags.filter((tag) => !tag.startsWith("npm:"));
  return `"${name}" has ${own.length > 0 ? listed(own, "and") : "no tag of its own"}`;
}

export function describeTagViolation(violation: TagViolation): string {
  const { from, constraint } = violation;
  if (!constraint)
    return `No entry of depConstraints applies to it, as ${tagsOf(from)}. Tag it, or add a constraint for it.`;
  const subject = `A project tagged ${listed(sourceTagsOf(constraint), "and")}`;
  const remedy = "Move the code to a project that may be imported, or have the caller pass it in.";
  switch (violation.key) {
    case "onlyDependOnLibsWithTags": {
      const only = constraint.onlyDependOnLibsWithTags ?? [];
      return `${subject} may import only projects ${only.length > 0 ? `tagged ${listed(only, "or")}` : "with no tag"}, and ${tagsOf(violation.to)}. ${remedy}`;
    }
    case "notDependOnLibsWithTags":
      return `${subject} may not depend on one tagged ${listed(constraint.notDependOnLibsWithTags, "or")}: ${chainOf([from, ...violation.chain].map(({ name }) => name))}. ${remedy}`;
    default: {
      const allowed = constraint.allowedExternalImports ?? [];
      const limit =
        violation.key === "bannedExternalImports"
          ? "is banned from that package"
          : `may use ${allowed.length > 0 ? `only ${listed(allowed, "and")}` : "no package"}`;
      return `${subject} ${limit}. Move the code that needs it to a project that may use it.`;
    }
  }
}

/** The limits that `depConstraints` put on a file's project. */
export function describeConstraintsOn({ settings }: Project, path: string): string[] {
  const own = settings.depConstraints && taggedProjectOf(path);
  if (!own) return [];
  const constraints = constraintsOn(own, settings.depConstraints ?? []);
  if (constraints.length === 0) return ["May import no other project, as no entry of depConstraints applies."];
  return constraints.flatMap(
    ({
      onlyDependOnLibsWithTags: only,
      notDependOnLibsWithTags: not = [],
      allowedExternalImports: allowed,
      bannedExternalImports: banned = [],
    }) =>
      [
        only && `May import only projects ${only.length > 0 ? `tagged ${listed(only, "or")}` : "with no tag"}.`,
        not.length > 0 && `May not depend on projects tagged ${listed(not, "or")}.`,
        allowed && `May import no packages${allowed.length > 0 ? ` but ${listed(allowed, "and")}` : ""}.`,
        banned.length > 0 && `May not import ${listed(banned, "or")}.`,
      ].filter((sentence) => typeof sentence === "string"),
  );
}
