import type { VNode } from "preact";
import { embedded } from "../embedded.js";
import { Fold } from "./parts/fold.js";

export function Licences(): VNode {
  return (
    <footer>
      <Fold summary="crsm is free software. See the licences">{() => <pre>{embedded("licences")}</pre>}</Fold>
    </footer>
  );
}
