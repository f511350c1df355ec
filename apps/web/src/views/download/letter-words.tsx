import type { VNode } from "preact";
import { useApp } from "../context.js";

const FIELDS = [
  ["opening", "Opening words", "Dear {name},"],
  ["closing", "Closing words", "If you have any questions, please get in touch."],
] as const;

export function LetterWords(): VNode {
  const { session, state, nouns } = useApp();
  const { handouts } = state;
  return (
    <>
      <p class="lead">
        {"{name}"} stands for the name of the {nouns.a.one}. Saved work does not hold these words.
      </p>
      {FIELDS.map(([key, label, usual]) => (
        <label key={key} class="words">
          {label}
          <textarea
            rows={2}
            dir="auto"
            placeholder={handouts.sentences?.wording[key] ?? usual}
            value={handouts[key]}
            onInput={({ currentTarget }) => session.changeHandouts({ [key]: currentTarget.value })}
          />
        </label>
      ))}
    </>
  );
}
