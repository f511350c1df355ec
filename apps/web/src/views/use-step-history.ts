import { useLayoutEffect, useRef } from "preact/hooks";
import type { Session } from "../session/session.js";
import { canVisit, type Step, STEPS } from "../session/state.js";

const stepOfEntry = (): Step | undefined => STEPS.find((step) => step === history.state);

/** Gives each step that is shown an entry in the browser's history. The address stays, as a file's must. */
export function useStepHistory(session: Session, step: Step): void {
  // The steps that Back and Forward have asked for. They have their entries already.
  const asked = useRef<Step[]>([]);

  useLayoutEffect(() => {
    const markEntry = (): void => history.replaceState(session.state.step, "");
    const follow = async (): Promise<void> => {
      // A link within a step makes an entry with no step. After a reload, an entry may have lost its work.
      const wanted = stepOfEntry();
      if (!wanted || !canVisit(session.state, wanted)) return markEntry();
      asked.current.push(wanted);
      await session.visit(wanted);
      // The step is drawn after the visit ends.
      setTimeout(() => asked.current.shift());
    };
    const onTravel = (): void => void follow();
    markEntry();
    addEventListener("popstate", onTravel);
    return () => removeEventListener("popstate", onTravel);
  }, [session]);

  useLayoutEffect(() => {
    if (step !== stepOfEntry() && !asked.current.includes(step))
      history.pushState(step, "", location.href.split("#")[0]);
  }, [step]);
}
