// Which of a config's rule ids are keel's. Besides keel's own plugin, any plugin may contain one of its rules under
// another name, or a custom rule.

/** Marks a rule module as keel's. The value is the built-in rule's name, or `CUSTOM`. Any install can read it. */
export const KEEL_RULE = "keel/rule";
export const CUSTOM = "(custom)";

/** Each is the prefix of a keel plugin, such as `keel/`, or the full id of a rule in another plugin. */
export type RuleIds = readonly string[];

export const isAmong = (ids: RuleIds, id: string | null): boolean =>
  id !== null && ids.some((one) => (one.endsWith("/") ? id.startsWith(one) : id === one));

/** Whether a comment or a message may name one of the rules. */
export const mentionsAny = (ids: RuleIds, text: string): boolean => ids.some((one) => text.includes(one));

/**
 * The name under which a rule's violations are stored and shown: the plain name under keel's own plugin, whatever its
 * prefix, and the full id for a rule that is registered again. `active` are the rules that run on the same file.
 */
export function storedNameOf({ id, name }: { id: string; name: string }, active: readonly { id: string }[]): string {
  // ESLint does not tell a rule its plugin. If no rule has the usual prefix, keel's own plugin has another one.
  const isInOwnPlugin = id.startsWith("keel/") || !active.some((other) => other.id.startsWith("keel/"));
  return isInOwnPlugin && id.endsWith(`/${name}`) ? name : id;
}
