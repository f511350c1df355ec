import { describeRange, type Listing, PAGE_SIZE, pageCount } from "../listing.js";
import { fill, find, once } from "./dom.js";

/** Works the controls that `listingView` gave a list, if it was long enough to get any. */
export function attachPager(key: string, makeListing: () => Listing): void {
  const view = document.querySelector(`[data-listing="${key}"]`);
  if (!view) return;
  const listing = once(makeListing);
  const field = find("input", view) as HTMLInputElement;
  const steps = view.querySelectorAll<HTMLElement>("[data-step]");
  const showAll = view.querySelector("[data-all]");
  let page = 1;

  const show = (wanted: number, isWhole = false): void => {
    const { count, render } = listing();
    const within = (number: number): number => Math.min(Math.max(1, number), pageCount(listing()));
    page = within(Math.trunc(wanted) || 1);
    const [from, to] = isWhole ? [0, count] : [(page - 1) * PAGE_SIZE, Math.min(count, page * PAGE_SIZE)];
    fill(find(".rows", view), render(from, to));
    find("[role=status]", view).textContent = describeRange(listing(), from, to);
    field.value = String(page);
    showAll?.setAttribute("aria-pressed", String(isWhole));
    // A button that was truly disabled would drop the keyboard's focus.
    for (const step of steps)
      step.setAttribute("aria-disabled", String(within(page + Number(step.dataset.step)) === page));
  };

  field.addEventListener("change", () => show(field.valueAsNumber));
  for (const step of steps) step.addEventListener("click", () => show(page + Number(step.dataset.step)));
  showAll?.addEventListener("click", () => show(page, showAll.getAttribute("aria-pressed") === "false"));
}
