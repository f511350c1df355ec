/** Controls whose change takes a while, and may be refused. Each shows what was entered until that is settled. */
import { quote } from "@crsm/core";
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { useApp } from "../context.js";

interface FieldProps<Value> {
  readonly value: Value;
  readonly onCommit: (value: Value) => Promise<void>;
  /** For a control that has no label around it. */
  readonly label?: string;
}

export function useDraft<Value>(value: Value): [Value, (draft: Value, settled?: Promise<void>) => void] {
  const [draft, setDraft] = useState<{ value: Value }>();
  const enter = (entered: Value, settled?: Promise<void>): void => {
    const entry = { value: entered };
    setDraft(entry);
    void settled?.then(() => setDraft((latest) => (latest === entry ? undefined : latest)));
  };
  return [draft ? draft.value : value, enter];
}

type NumberProps = Omit<FieldProps<number>, "value"> & {
  readonly value: number | undefined;
  /** Where the field may be left empty: what that means, and how it is done. */
  readonly empty?: { readonly means: string; readonly onCommit: () => Promise<void> };
  readonly wide?: boolean;
};

export function NumberField({ value, onCommit, label, empty, wide }: NumberProps): VNode {
  const { session } = useApp();
  const [text, enter] = useDraft(String(value ?? ""));
  const isTyped = useRef(false);
  const commit = async (typed: string): Promise<void> => {
    if (typed === String(value ?? "")) return;
    if (typed === "" && empty) await empty.onCommit();
    else if (/^\d{1,9}$/.test(typed)) await onCommit(Number(typed));
    else session.refuse(`${quote(typed)} is not a whole number of up to nine digits`);
  };
  // A browser's own change event misses a number that is typed again after it was refused.
  const finish = (): void => {
    if (isTyped.current) enter(text, commit(text.trim()));
    isTyped.current = false;
  };
  return (
    <input
      class={wide ? "count wide" : "count"}
      inputMode="numeric"
      autocomplete="off"
      aria-label={label}
      placeholder={empty?.means}
      value={text}
      onInput={({ currentTarget }) => {
        isTyped.current = true;
        enter(currentTarget.value);
      }}
      onBlur={finish}
      onKeyDown={({ key }) => key === "Enter" && finish()}
    />
  );
}

export function Checkbox({ value, onCommit, label }: FieldProps<boolean>): VNode {
  const [checked, enter] = useDraft(value);
  return (
    <input
      type="checkbox"
      aria-label={label}
      checked={checked}
      onChange={({ currentTarget }) => enter(currentTarget.checked, onCommit(currentTarget.checked))}
    />
  );
}

type SelectProps<Value> = FieldProps<Value> & { readonly options: readonly (readonly [Value, string])[] };

export function Select<Value extends string>({ value, onCommit, label, options }: SelectProps<Value>): VNode {
  const [chosen, enter] = useDraft(value);
  return (
    <select
      aria-label={label}
      value={chosen}
      onChange={({ currentTarget }) => enter(currentTarget.value as Value, onCommit(currentTarget.value as Value))}
    >
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}
