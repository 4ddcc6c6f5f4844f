// The views of a compiler's stages. Pointing at an item, or reaching it by the arrow keys, marks its
// source. A click in the source marks the items that came from there.

import { drawFailure } from "./diagnostics";
import { byId, element } from "./dom";
import type { Editor } from "./editor";
import type { Engine } from "./engine";
import type { Listing, Place, Program } from "./protocol";
import { drawTree } from "./tree";

const PANEL_MARGINS = 40;
const OTHER_RULES =
  "LLVM IR is made only for passing by value with static scope. Choose those under Settings to see it. " +
  "Output and Step follow every rule.";

export type Stage = "tokens" | "tree" | "translation";
type Places = Map<Element, Place>;

export class Stages {
  private shown?: { panel: HTMLElement; places: Places };
  private marked: Element[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly editor: Editor,
  ) {}

  async show(stage: Stage, program: Program): Promise<void> {
    const [panel, places] = [byId(`view-${stage}`), new Map<Element, Place>()];
    panel.replaceChildren(...(await this.draw(stage, program, places)));
    [this.shown, this.marked] = [{ panel, places }, []];
    const items = [...places.keys()];
    for (const item of items) item.addEventListener("pointerenter", () => this.pointAt(item));
    panel.onkeydown = (event) => {
      if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
      event.preventDefault();
      const [current] = this.marked;
      const item = items[current === undefined ? 0 : items.indexOf(current) + (event.key === "ArrowDown" ? 1 : -1)];
      if (item === undefined) return;
      this.pointAt(item);
      reveal(item, panel);
    };
  }

  /** Marks what was made from the smallest piece of source that has this offset in it. */
  markAt(offset: number): void {
    if (this.shown === undefined || this.shown.panel.hidden) return;
    const touched = [...this.shown.places].filter(([, [from, to]]) => from <= offset && offset <= to);
    // A cursor between two tokens is on the one after it.
    const inside = touched.filter(([, [, to]]) => offset < to);
    const around = inside.length > 0 ? inside : touched;
    const rank = ([from, to]: Place) => to - from;
    const [best] = around.map(([, place]) => place).sort((a, b) => rank(a) - rank(b));
    const items = around.filter(([, place]) => place.join() === best?.join()).map(([item]) => item);
    this.mark(items, best);
    if (items[0] !== undefined) reveal(items[0], this.shown.panel);
  }

  private pointAt(item: Element): void {
    this.mark([item], this.shown?.places.get(item));
  }

  private mark(items: Element[], place?: Place): void {
    for (const item of this.marked) item.classList.remove("marked");
    this.marked = items;
    for (const item of items) item.classList.add("marked");
    this.editor.mark(place);
  }

  private async draw(stage: Stage, program: Program, places: Places): Promise<Element[]> {
    if (stage === "tokens") return rows(await this.engine.ask(program, { kind: "tokens" }), places);
    if (stage === "tree") {
      const { root, isCut } = await this.engine.ask(program, { kind: "tree" });
      return [drawTree(root, byId("views").clientWidth - PANEL_MARGINS, places), ...ending(isCut)];
    }
    const translation = await this.engine.ask(program, { kind: "translation" });
    if (translation.kind === "otherRules") return [element("p", "", OTHER_RULES)];
    return translation.kind === "made" ? rows(translation, places) : [element("pre", "", drawFailure(translation))];
  }
}

function rows(listing: Listing, places: Places): Element[] {
  const drawn = listing.rows.map(({ place, pieces }) => {
    const row = element("div", "row", ...pieces.map(([text, colour]) => element("span", `colour-${colour}`, text)));
    if (place !== null) places.set(row, place);
    return row;
  });
  return [...drawn, ...ending(listing.isCut)];
}

function ending(isCut: boolean): Element[] {
  return isCut ? [element("p", "hint", "The rest is too long to show.")] : [];
}

/** Only the panel scrolls, and not the page. */
function reveal(item: Element, panel: HTMLElement): void {
  const [box, frame] = [item.getBoundingClientRect(), panel.getBoundingClientRect()];
  if (box.top < frame.top || box.bottom > frame.bottom) panel.scrollTop += box.top - frame.top - frame.height / 3;
  if (box.right < frame.left || box.left > frame.right) panel.scrollLeft += box.left - frame.left - frame.width / 3;
}
