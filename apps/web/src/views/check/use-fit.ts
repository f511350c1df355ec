import type { ColumnReading, ColumnRole } from "@crsm/formats";
import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

const NAMES: readonly ColumnRole[] = ["id", "name"];
const CHOICES: readonly ColumnRole[] = ["choice", "list", "ticks", "value", "partner"];

export const isChoice = ({ role }: ColumnReading): boolean => CHOICES.includes(role);

interface Fit {
  /** Whether the grid needs the width of the window, and wrapped cells. */
  readonly isCrowded: boolean;
  /** The columns that go first. They are picked once, so that none moves when its use is changed. */
  readonly leading: readonly number[];
}

/** Brings a grid's choices into view: by making room, and failing that by putting names and choices first. */
export function useFit(grid: RefObject<HTMLElement | null>, columns: readonly ColumnReading[]): Fit {
  const [fit, setFit] = useState<Fit>({ isCrowded: false, leading: [] });
  useLayoutEffect(() => {
    const box = grid.current;
    if (!box) return;
    if (!fit.isCrowded) {
      if (box.scrollWidth > box.clientWidth) setFit({ isCrowded: true, leading: [] });
      return;
    }
    const { right } = box.getBoundingClientRect();
    const inView = [...box.querySelectorAll("[data-choice]")].filter((it) => it.getBoundingClientRect().right <= right);
    if (inView.length === columns.filter(isChoice).length) return;
    const leading = columns.filter((it) => NAMES.includes(it.role) || isChoice(it)).map(({ index }) => index);
    setFit({ isCrowded: true, leading });
  }, [fit.isCrowded, columns.length]);
  return fit;
}
