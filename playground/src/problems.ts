// The list of errors and warnings under the editor, each with its fix.

import { drawMessage } from "./diagnostics";
import { button, byId, element } from "./dom";
import type { Editor } from "./editor";
import type { Problem } from "./protocol";

const MAX_LISTED = 20;

export function listProblems(problems: Problem[], editor: Editor, fixAll: () => unknown): void {
  const text = editor.text;
  const items = problems.slice(0, MAX_LISTED).map(({ place, line, isError, message, fix }) => {
    // The list may lag behind the typing, and a place is right only for the text it was found in.
    const ifCurrent = (action: () => void) => () => editor.text === text && action();
    const label = `${isError ? "Error" : "Warning"}, line ${line}`;
    const item = element(
      "li",
      "",
      button(
        label,
        ifCurrent(() => editor.select(place)),
        isError ? "place error" : "place",
      ),
    );
    item.append(drawMessage(message));
    if (fix !== null) {
      const apply = button(
        fix.isSafe ? "Fix" : "Try a guess",
        ifCurrent(() => {
          editor.select(place);
          editor.apply(fix.edits);
        }),
      );
      apply.title = fix.title;
      item.append(apply);
    }
    return item;
  });
  if (problems.filter(({ fix }) => fix?.isSafe).length > 1) {
    items.unshift(element("li", "", button("Make all the safe fixes", fixAll)));
  }
  if (problems.length > MAX_LISTED) items.push(element("li", "hint", "There are more."));
  byId("problems").replaceChildren(...items);
  byId("problems").hidden = items.length === 0;
}
