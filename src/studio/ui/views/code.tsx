import type { JSX } from "preact";
import type { DocumentId, FenceView } from "../../protocol.ts";
import { ask, useAnswer } from "../client.ts";
import { unsaved, useDraft } from "../drafts.ts";
import { Button, Empty, Item, moveFocus } from "../parts/basics.tsx";
import { CodeEditor } from "../parts/editor.tsx";
import { ProblemReport } from "../parts/problems.tsx";
import { fileAt, state, update } from "../state.ts";

const PURPOSES: Record<string, string> = {
  TOP_LEVEL: "Includes, constants and helper functions.",
  PRIVATE: "The class's own members. They are public until you write private:.",
  CONSTRUCTOR: "Runs before setup(). The pin is in address.",
  SETUP: "Runs once, when the board starts.",
  LOOP: "Runs between requests, so keep it short.",
};

function Fence({ id, fence }: { id: DocumentId; fence: FenceView }): JSX.Element {
  const draft = useDraft(id);
  return (
    <section class="pane page" aria-label="Code">
      <h2>
        {fence.name} <span class="muted">{id.path.split("/").at(-1)}</span>
      </h2>
      <p class="muted">{PURPOSES[fence.name] ?? "The grey lines are generated. What is between them is yours."}</p>
      <div class="code">
        {fence.before && <pre>{fence.before}</pre>}
        {draft.base !== undefined && <CodeEditor draft={draft} goTo={state.fence} />}
        {fence.after && <pre>{fence.after}</pre>}
      </div>
      <small>Ctrl+S saves. Esc and then Tab leaves the editor.</small>
    </section>
  );
}

export function Code({ target }: { target: string }): JSX.Element | null {
  const { answer: files, problem } = useAnswer(() => ask("fences", target), [target, state.revision]);
  if (problem) return <ProblemReport problem={problem} />;
  if (fileAt(target)?.tag === "Controller")
    return (
      <Empty title="This code is in its XML file" text={`Edit ${target} in your own editor, then start it in Live.`} />
    );
  if (!files) return null;
  const all = files.flatMap(({ path, fences }) => fences.map((fence) => ({ id: { path, fence: fence.name }, fence })));
  const is = (id: DocumentId | undefined, other: DocumentId): boolean =>
    id?.path === other.path && id.fence === other.fence;
  const current = all.find(({ id }) => is(state.fence, id)) ?? all.find(({ fence }) => !PURPOSES[fence.name]) ?? all[0];
  if (!current) {
    return (
      <Empty title="There is no code yet" text="Generating writes a fence for each command. Your code goes into those.">
        <Button kind="primary" onClick={() => update({ view: "Generate" })}>
          Go to Generate
        </Button>
      </Empty>
    );
  }
  return (
    <div class="panes">
      <nav class="pane list" aria-label="Fences" onKeyDown={moveFocus}>
        {files.map(({ path, title }) => (
          <section key={path} aria-label={title}>
            <h3>{title}</h3>
            {all
              .filter(({ id }) => id.path === path)
              .map(({ id, fence }) => (
                <Item key={fence.name} isCurrent={id === current.id} onClick={() => update({ fence: id })}>
                  <code class="grow">{fence.name.toLowerCase()}</code>
                  {unsaved().some((draft) => is(draft.id, id)) ? (
                    <span class="badge warning">unsaved</span>
                  ) : (
                    !fence.hasCode && <small>empty</small>
                  )}
                </Item>
              ))}
          </section>
        ))}
      </nav>
      <Fence key={`${current.id.path}#${current.id.fence}`} id={current.id} fence={current.fence} />
    </div>
  );
}
