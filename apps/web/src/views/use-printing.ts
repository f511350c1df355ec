import { useEffect, useState } from "preact/hooks";

/** Whether the page is being laid out for paper. */
export function usePrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    const onPrint = ({ type }: Event): void => setPrinting(type === "beforeprint");
    const types = ["beforeprint", "afterprint"] as const;
    for (const type of types) addEventListener(type, onPrint);
    return () => types.forEach((type) => removeEventListener(type, onPrint));
  }, []);
  return isPrinting;
}
