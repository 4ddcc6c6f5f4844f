// The views of a compiler's stages. Pointing at an item, or reaching it by the arrow keys, marks its source.

import { byId, element } from "./dom";
import type { Editor } from "./editor";
import type { Engine } from "./engine";
import type { Listing, Place, Program } from "./protocol";
import { drawTree } from "./tree";

const PANEL_MARGINS = 40;

export type Stage = "tokens" | "tree" | "translation";

export async function showStage(stage: Stage, program: Program, engine: Engine, editor: Editor): Promise<void> {
  const panel = byId(`view-${stage}`);
  const places = new Map<Element, Place>();
  let isCut = false;
  if (stage === "tree") {
    const tree = await engine.ask({ question: "tree", program });
    panel.replaceChildren(drawTree(tree.root, panel.clientWidth - PANEL_MARGINS, places));
    isCut = tree.isCut;
  } else {
    const listing = await engine.ask({ question: stage === "tokens" ? "tokens" : "translate", program });
    if ("error" in listing) panel.replaceChildren(element("pre", "error", listing.error));
    else panel.replaceChildren(...rows(listing, places));
    isCut = "isCut" in listing && listing.isCut;
  }
  if (isCut) panel.append(element("p", "hint", "The rest is too long to show."));
  followPointer(panel, places, editor);
}

function rows(listing: Listing, places: Map<Element, Place>): HTMLElement[] {
  return listing.rows.map(({ place, kind, text }) => {
    const isComment = kind === undefined && text.trimStart().startsWith(";");
    const row = element("div", isComment ? "row colour-comment" : "row", text);
    if (kind !== undefined) row.prepend(element("span", "kind", kind));
    if (place !== null) places.set(row, place);
    return row;
  });
}

function followPointer(panel: HTMLElement, places: Map<Element, Place>, editor: Editor): void {
  const items = [...places.keys()];
  let current: Element | undefined;
  const pointAt = (item?: Element): void => {
    current?.classList.remove("marked");
    current = item;
    current?.classList.add("marked");
    editor.mark(item && places.get(item));
  };
  for (const item of items) item.addEventListener("pointerenter", () => pointAt(item));
  panel.onkeydown = (event) => {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const index = current === undefined ? 0 : items.indexOf(current) + (event.key === "ArrowDown" ? 1 : -1);
    pointAt(items[index] ?? current);
    current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  };
}
