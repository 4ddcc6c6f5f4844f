// The row of tabs above the views.

import { byId } from "./dom";
import { type View, VIEWS } from "./link";
import type { Language } from "./protocol";

export class Tabs {
  current: View = "output";

  constructor(private readonly onSelect: () => void) {
    for (const view of VIEWS) {
      const tab = byId(`tab-${view}`);
      tab.onclick = (event) => {
        this.select(view);
        // After a click the arrow keys act on the view. By keyboard they go on moving between tabs.
        if (event.detail > 0) byId(`view-${view}`).focus({ preventScroll: true });
      };
      tab.onkeydown = (event) => {
        if (event.key === "ArrowLeft" || event.key === "ArrowRight") this.move(event.key === "ArrowLeft" ? -1 : 1);
      };
    }
  }

  offerFor(language: Language, wanted: View): void {
    byId("tab-translation").hidden = !language.translates;
    byId("tab-translation").textContent = language.name === "intex" ? "PostFix" : "LLVM IR";
    this.select(byId(`tab-${wanted}`).hidden ? "output" : wanted);
  }

  select(chosen: View): void {
    this.current = chosen;
    for (const view of VIEWS) {
      byId(`tab-${view}`).ariaSelected = String(view === chosen);
      byId(`tab-${view}`).tabIndex = view === chosen ? 0 : -1;
      byId(`view-${view}`).hidden = view !== chosen;
    }
    this.onSelect();
  }

  private move(by: number): void {
    const offered = VIEWS.filter((view) => !byId(`tab-${view}`).hidden);
    this.select(offered.at((offered.indexOf(this.current) + by) % offered.length) ?? "output");
    byId(`tab-${this.current}`).focus();
  }
}
