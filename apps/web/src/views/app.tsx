import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Session } from "../session/session.js";
import { canVisit, type Step, STEPS } from "../session/state.js";
import { ActionBar, SkipToAction } from "./action-bar.js";
import { CheckStep } from "./check/check-step.js";
import { Context, useApp } from "./context.js";
import { DownloadStep } from "./download/download-step.js";
import { FilesStep } from "./files/files-step.js";
import { useDroppedFiles } from "./files/use-dropped-files.js";
import { Licences } from "./licences.js";
import { ResultStep } from "./result/result-step.js";
import { RulesStep } from "./rules/rules-step.js";
import { usePrinting } from "./use-printing.js";
import { useStepHistory } from "./use-step-history.js";

const VIEWS: Record<Step, { title: string; View: () => VNode | null }> = {
  files: { title: "Files", View: FilesStep },
  check: { title: "Check", View: CheckStep },
  rules: { title: "Rules", View: RulesStep },
  result: { title: "Result", View: ResultStep },
  download: { title: "Download", View: DownloadStep },
};

export function App({ session }: { session: Session }): VNode {
  const [state, setState] = useState(session.state);
  useLayoutEffect(() => {
    session.onChange = () => setState(session.state);
  }, [session]);
  const isDragging = useDroppedFiles(session);
  const isPrinting = usePrinting();
  useStepHistory(session, state.step);

  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (state.earlier.length > 0) main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [state.step]);

  const { title, View } = VIEWS[state.step];
  return (
    <Context.Provider value={{ session, state, nouns: state.now.inspection.nouns, isPrinting }}>
      <header>
        <h1>
          crsm <span>allocation from spreadsheets</span>
        </h1>
        <Steps />
      </header>
      <main ref={main} tabIndex={-1} aria-label={title} class={isDragging ? "dragging" : undefined}>
        <SkipToAction />
        <View />
      </main>
      <ActionBar />
      {state.step === "files" && <Licences />}
    </Context.Provider>
  );
}

function Steps(): VNode {
  const { session, state } = useApp();
  return (
    <nav aria-label="Steps" class="steps">
      {STEPS.map((step, index) => (
        <button
          key={step}
          aria-current={step === state.step ? "step" : undefined}
          disabled={!canVisit(state, step)}
          onClick={() => void session.visit(step)}
        >
          <span aria-hidden="true">{index + 1}</span> {VIEWS[step].title}
        </button>
      ))}
    </nav>
  );
}
