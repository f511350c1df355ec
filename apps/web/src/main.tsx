import { render } from "preact";
import { embedded } from "./embedded.js";
import { Session } from "./session/session.js";
import { hasUnsavedWork } from "./session/state.js";
import { WorkerClient } from "./session/worker-client.js";
import "./styles/app.css";
import { App } from "./views/app.js";

let workerUrl: string | undefined;

/** A page that was opened from a disk can start a worker only from a blob. */
function createWorker(): Worker {
  workerUrl ??= URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));
  return new Worker(workerUrl);
}

const session = new Session(new WorkerClient(createWorker));

addEventListener("beforeunload", (event) => {
  if (hasUnsavedWork(session.state)) event.preventDefault();
});

const root = document.body.appendChild(document.createElement("div"));
render(<App session={session} />, root);
