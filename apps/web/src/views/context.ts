import type { Nouns } from "@crsm/report";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Session } from "../session/session.js";
import type { State } from "../session/state.js";

export interface AppContext {
  readonly session: Session;
  readonly state: State;
  readonly nouns: Nouns;
  readonly isPrinting: boolean;
}

export const Context = createContext<AppContext | undefined>(undefined);

export function useApp(): AppContext {
  const context = useContext(Context);
  if (!context) throw new Error("a view was rendered outside the app");
  return context;
}
