import type { VNode } from "preact";
import { listChanges } from "../../words/changes.js";
import { useApp } from "../context.js";
import { Paged } from "./paged.js";

/** Every way in which the rules differ from the tables. */
export function MadeChanges(): VNode | null {
  const { session, state } = useApp();
  const changes = listChanges(state.now.work);
  if (changes.length === 0) return null;
  return (
    <section>
      <h2>Your changes</h2>
      <p class="lead">These count in place of what your files say. The files themselves are never changed.</p>
      <Paged items={changes} things="changes" size={15}>
        {(shown) => (
          <ul class="rows">
            {shown.map(({ text, takeBack }) => (
              <li key={text}>
                <span>{text}.</span>
                <button
                  class="link"
                  aria-label={`Take back: ${text}`}
                  onClick={() => void session.changeRules(`Taken back: ${text}`, takeBack)}
                >
                  Take back
                </button>
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </section>
  );
}
