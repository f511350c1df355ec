import { figure } from "@crsm/report";
import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { useApp } from "../context.js";

interface PagedProps<Item> {
  readonly items: readonly Item[];
  /** What the items are, in the plural. */
  readonly things: string;
  readonly size: number;
  /** Gives a list of more than one page a search box. */
  readonly nameOf?: (item: Item) => string;
  readonly children: (shown: readonly Item[]) => ComponentChildren;
}

/** "zoe muller" finds Zoë Müller. */
function plain(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** A long list, a page at a time, so that the size of a school never slows the page. Paper gets all of it. */
export function Paged<Item>({ items, things, size, nameOf, children }: PagedProps<Item>): VNode {
  const { isPrinting } = useApp();
  const [query, setQuery] = useState("");
  const [page, setPage] = useState(0);
  const found = useMemo(() => {
    const words = plain(query).split(/\s+/).filter(Boolean);
    if (!nameOf || words.length === 0) return items;
    return items.filter((item) => words.every((word) => plain(nameOf(item)).includes(word)));
  }, [items, query]);
  const first = Math.min(page, Math.max(0, Math.ceil(found.length / size) - 1)) * size;
  const shown = isPrinting ? items : found.slice(first, first + size);
  return (
    <>
      {nameOf && (items.length > size || query !== "") && (
        <input
          type="search"
          class="find"
          aria-label={`Find ${things} by name`}
          placeholder={`Find ${things}`}
          value={query}
          onInput={({ currentTarget }) => {
            setQuery(currentTarget.value);
            setPage(0);
          }}
        />
      )}
      {shown.length > 0 ? children(shown) : query && <p role="status">No name has those letters.</p>}
      <Pager things={things} first={first} size={size} count={found.length} onTurn={setPage} />
    </>
  );
}

interface PagerProps {
  readonly things: string;
  readonly first: number;
  readonly size: number;
  readonly count: number;
  readonly onTurn: (page: number) => void;
}

export function Pager({ things, first, size, count, onTurn }: PagerProps): VNode | null {
  if (count <= size) return null;
  const turn = (label: string, to: number): VNode => {
    const isOff = to < 0 || to >= count;
    return (
      <button aria-label={`${label} ${things}`} aria-disabled={isOff} onClick={() => !isOff && onTurn(to / size)}>
        {label}
      </button>
    );
  };
  return (
    <div class="pager">
      <span aria-live="polite">
        {figure(first + 1)} to {figure(Math.min(count, first + size))} of {figure(count)} {things}
      </span>
      <div class="controls">
        {turn("Previous", first - size)}
        {turn("Next", first + size)}
      </div>
    </div>
  );
}
