import { guarded, keyOf } from "@crsm/cells/internal";
import { findAgent, NONE, type Side } from "@crsm/core";

/** Finds the id that a cell stands for, and counts the cells that were not quite one. */
export class Ids {
  trimmed = 0;
  respelt = 0;
  private readonly byGuardedForm = new Map<string, string>();
  /** A key that several ids share stands for none of them. */
  private byKey?: Map<string, string | undefined>;

  constructor(
    private readonly side: Side,
    isCsv: boolean,
  ) {
    for (const id of isCsv ? side.ids : []) if (guarded(id) !== id) this.byGuardedForm.set(guarded(id), id);
  }

  has(cell: string): boolean {
    return (this.findExact(cell) ?? this.findExact(cell.trim()) ?? this.findVariant(cell)) !== undefined;
  }

  find(cell: string): string | undefined {
    const exact = this.findExact(cell);
    if (exact !== undefined) return exact;
    const trimmed = this.findExact(cell.trim());
    const id = trimmed ?? this.findVariant(cell);
    if (trimmed !== undefined) this.trimmed++;
    else if (id !== undefined) this.respelt++;
    return id;
  }

  private findExact(cell: string): string | undefined {
    return this.byGuardedForm.get(cell) ?? (findAgent(this.side, cell) === NONE ? undefined : cell);
  }

  private findVariant(cell: string): string | undefined {
    if (!this.byKey) {
      this.byKey = new Map();
      for (const id of this.side.ids) this.byKey.set(looseKey(id), this.byKey.has(looseKey(id)) ? undefined : id);
    }
    return cell.trim() === "" ? undefined : this.byKey.get(looseKey(cell));
  }
}

function looseKey(text: string): string {
  return keyOf(text).replace(/^(\d+)\.0+$/, "$1");
}
