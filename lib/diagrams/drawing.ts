// The boxes and arrows of a diagram, independent of the diagram language.
import { ConfigError } from "../base/config-error.js";
import { getOrCreate } from "../base/memo.js";

export interface Line {
  number: number;
  text: string;
}

export interface Box {
  id: string;
  label: string | undefined;
  /** The line on which the box is first mentioned. */
  line: number;
  group: Box | undefined;
}

export class Drawing {
  readonly arrows: { from: Box; to: Box }[] = [];
  private readonly boxesById = new Map<string, Box>();
  private readonly openGroups: (Box | undefined)[] = [];

  /** `movesIntoInnerGroups`: a box moves into a nested group that mentions it again, as in Mermaid. */
  constructor(
    private readonly path: string,
    private readonly movesIntoInnerGroups: boolean,
  ) {}

  get boxes(): Box[] {
    return [...this.boxesById.values()];
  }

  /** The box with this id, created on first mention. It belongs to the first group that mentions it. */
  box(id: string, label: string | undefined, { number }: Line): Box {
    const box = getOrCreate(this.boxesById, id, () => ({ id, label, line: number, group: undefined }));
    box.label = label ?? box.label;
    const mayChangeGroup = !box.group || (this.movesIntoInnerGroups && this.openGroups.includes(box.group));
    if (mayChangeGroup && !this.openGroups.includes(box)) box.group = this.openGroups.findLast(Boolean);
    return box;
  }

  /** Adds the arrows of a link. A line with two heads points both ways, and one with none adds no arrow. */
  connect(left: readonly Box[], right: readonly Box[], heads: { back: boolean; forward: boolean }): void {
    for (const first of left) {
      for (const second of right) {
        if (heads.forward) this.arrows.push({ from: first, to: second });
        if (heads.back) this.arrows.push({ from: second, to: first });
      }
    }
  }

  openGroup(box: Box | undefined): void {
    this.openGroups.push(box);
  }

  closeGroup(): void {
    this.openGroups.pop();
  }

  unreadable({ number, text }: Line, example: string): ConfigError {
    return new ConfigError(
      `${this.path}:${number} looks like an arrow, but cannot be read: ${text.trim()}\nWrite it like ${example}, or comment it out.`,
    );
  }
}
