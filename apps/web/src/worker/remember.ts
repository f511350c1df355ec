/** Keeps the last result, for as long as the arguments give the same key. */
export function rememberLast<Args extends unknown[], Value>(
  keyOf: (...args: Args) => unknown,
  compute: (...args: Args) => Value,
): (...args: Args) => Value {
  let last: { key: string; value: Value } | undefined;
  return (...args) => {
    // A file is known by its name and serial number.
    const key = JSON.stringify(keyOf(...args), (field, value: unknown) => (field === "data" ? undefined : value));
    if (last?.key !== key) last = { key, value: compute(...args) };
    return last.value;
  };
}
