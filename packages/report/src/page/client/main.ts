/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
import { verify } from "@crsm/verify";
import { explainIn } from "../../result.js";
import { describeExplanation, explainInWords } from "../../words/explanation.js";
import { addressIn, type AgentAddress } from "../agent-link.js";
import { DATA_ID, type ReportData, unpack, unpackKept } from "../data.js";
import { TABLES } from "../tables.js";
import { find, once } from "./dom.js";
import { showExplanation } from "./explanation.js";
import { attachPager } from "./pager.js";
import { attachSearch } from "./search.js";

// The page is whole as it loads. The market is rebuilt only when the reader asks for more.
const data = once(() => JSON.parse(find(`#${DATA_ID}`).textContent) as ReportData);
const matching = once(() => unpack(data()));
const result = once(() => {
  const { nouns, bounds, madeWith, late } = data();
  return {
    matching: matching(),
    verdict: verify(matching()),
    nouns,
    bounds,
    madeWith,
    late,
    kept: unpackKept(data(), matching().instance),
  };
});

/** Without rules the matching tells all, and a verdict would only keep the reader waiting. */
function show({ side, agent }: AgentAddress): HTMLElement {
  const { nouns, bounds, kept, madeWith, [side]: agents } = data();
  const id = agents.ids[agent];
  return showExplanation(
    (bounds ?? kept)
      ? explainInWords(result(), side, id)
      : describeExplanation(explainIn({ matching: matching(), madeWith }, side, id), nouns),
  );
}

function followLink(): void {
  const address = addressIn(location.hash);
  if (!address || address.agent >= data()[address.side].ids.length) return;
  const panel = show(address);
  panel.focus({ preventScroll: true });
  find("#search").scrollIntoView();
}

/** Paper cannot be unfolded. */
function unfoldForPrint(): void {
  const folded = [...document.querySelectorAll<HTMLDetailsElement>("details:not([open])")];
  const setOpen = (open: boolean): void => folded.forEach((details) => (details.open = open));
  setOpen(true);
  addEventListener("afterprint", () => setOpen(false), { once: true });
}

document.documentElement.classList.add("scripted");
for (const [key, table] of Object.entries(TABLES)) attachPager(key, () => table(result()));
if (document.querySelector("#search")) attachSearch(data, show);

addEventListener("beforeprint", unfoldForPrint);
addEventListener("hashchange", followLink);
// A link to where the reader already is changes no hash.
addEventListener("click", ({ target }) => {
  if (!(target instanceof Element) || target.closest("a")?.hash !== location.hash) return;
  setTimeout(followLink);
});
followLink();
