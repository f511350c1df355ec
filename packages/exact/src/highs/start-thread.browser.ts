import { adoptWebWorker, type Thread, type ThreadListener, type WebWorker } from "./thread.js";

declare const Worker: new (url: string) => WebWorker;

let url: string | undefined;

export function startThread(script: string, listener: ThreadListener): Thread {
  url ??= URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  return adoptWebWorker(new Worker(url), listener);
}
