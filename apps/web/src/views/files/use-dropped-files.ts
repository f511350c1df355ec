import { useEffect, useState } from "preact/hooks";
import type { Session } from "../../session/session.js";

/**
 * Takes files that are dropped anywhere, since a browser would otherwise leave the page to show them.
 *
 * @returns whether some are held over the page.
 */
export function useDroppedFiles(session: Session): boolean {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      const { type, dataTransfer, relatedTarget } = event;
      if (!dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setDragging(type === "dragover" || (type === "dragleave" && relatedTarget !== null));
      if (type === "drop") session.addFiles([...dataTransfer.files]);
    };
    const types = ["dragover", "dragleave", "drop"] as const;
    for (const type of types) addEventListener(type, onDrag);
    return () => types.forEach((type) => removeEventListener(type, onDrag));
  }, [session]);
  return isDragging;
}
