import type { VNode } from "preact";
import { embedded } from "../../embedded.js";
import { useApp } from "../context.js";

const EXAMPLES = [
  {
    folder: "course-allocation",
    title: "Courses",
    text: "Students rank courses, and grades decide who goes first. Too few want Latin.",
    options: {},
  },
  {
    folder: "projects",
    title: "Projects",
    text: "Each supervisor can take only so many students, and one place has been promised.",
    options: {},
  },
  {
    folder: "workshops",
    title: "Workshops",
    text: "Pupils choose for the morning and the afternoon. A workshop with too few is cancelled.",
    options: { optional: true },
  },
  {
    folder: "activity-week",
    title: "Activity week",
    text: "Pupils name their friends, teams stay together, and each activity has a mix of girls and boys.",
    options: { mix: ["Gender: at most 60%", "Year"], together: ["Team"], friends: ["Who would you like to be with?"] },
  },
  {
    folder: "reviewers",
    title: "Reviewers",
    text: "Each paper needs two reviewers. Scores say how well they fit, and some have a conflict.",
    options: { aMin: 2, aMax: 2 },
  },
];

export function Examples(): VNode {
  const { session } = useApp();
  return (
    <section>
      <h2>Or try an example</h2>
      <ul class="cards">
        {EXAMPLES.map(({ folder, title, text, options }) => (
          <li key={folder}>
            <h3>{title}</h3>
            <p>{text}</p>
            <button onClick={() => session.openExample(embedded("examples")[folder], options)}>
              Try the {title.toLowerCase()}
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
