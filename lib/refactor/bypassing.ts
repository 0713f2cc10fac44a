// Imports names from the files that define them, and not through a barrel.
import { ConfigError } from "../base/config-error.js";
import { groupBy } from "../base/memo.js";
import { mockersOfExports } from "../conventions/mocked-modules.js";
import { definingModuleOf } from "../import-map/live-bindings.js";
import { sourcePathOf } from "../resolution/target.js";
import type { Draft } from "./draft.js";
import { EditableFile } from "./editable-file.js";
import { mayHaveEffects } from "./effects.js";
import { ImportEdits } from "./import-edits.js";
import { respell } from "./respelling.js";

/** Names that the barrel defines itself stay, and so do those that `isWanted` refuses by their defining file. */
export function bypassBarrel(
  draft: Draft,
  barrel: string,
  importers: readonly string[],
  isWanted: (path: string) => boolean = () => true,
): Draft {
  return draft.read(() => {
    const [writes, notes] = [new Map<string, string>(), new Array<string>()];
    const bypassed: string[] = [];
    for (const path of importers) {
      const { importMap } = draft.projectOf(path);
      const file = new EditableFile(path, draft.nameOf(path));
      const edits = new ImportEdits(file);
      for (const { node, record } of file.imports()) {
        const target = importMap.resolver.from(path)(record.specifier);
        if (sourcePathOf(target) !== barrel) continue;
        const definitionOf = (name: string): ReturnType<typeof definingModuleOf> => {
          const found = definingModuleOf(importMap, { target, name });
          return found && ![barrel, path].includes(found.target.path) && isWanted(found.target.path)
            ? found
            : undefined;
        };
        const taken = edits.remove(node, ({ imported }) => definitionOf(imported) !== undefined);
        if (!taken) continue;
        bypassed.push(...taken.names.map(({ imported }) => imported));
        const found = taken.names.flatMap((name) => {
          const definition = definitionOf(name.imported);
          return definition ? { name: { ...name, imported: definition.name }, wanted: definition.target } : [];
        });
        for (const own of groupBy(found, ({ wanted }) => wanted.path).values()) {
          const [{ wanted }] = own as [(typeof own)[number]];
          const reference = { kind: "module", specifier: record.specifier } as const;
          const specifier = respell(
            draft,
            { importer: path, reference, before: { path: barrel }, wanted, relativeModel: file.relativeModel },
            notes,
          );
          const isOnlyTypes = own.every(({ name }) => name.isType);
          const names = own.map(({ name }) => ({ ...name, isType: name.isType && !isOnlyTypes }));
          edits.add({ ...taken, specifier, isType: taken.isType || isOnlyTypes, names }, node);
        }
      }
      if (edits.edits().length > 0) writes.set(path, file.edited(edits.edits()));
    }
    if (writes.size === 0) throw new ConfigError(`the imports of ${draft.nameOf(barrel)} cannot be rewritten.`);
    for (const mocker of mockersOfExports(draft.projectOf(barrel), barrel, bypassed))
      notes.push(`${draft.nameOf(mocker)} mocks ${draft.nameOf(barrel)}, which would be bypassed.`);
    return draft.with({ writes, notes, changesEffects: mayHaveEffects(draft, [barrel]) });
  });
}
