// Draws the variables at one step. Each call takes a line, and the running call comes first.

import { element } from "./dom";
import type { Frame, Slot } from "./protocol";

/** Of a deep recursion, this many calls are shown at each end. */
const FRAMES_AT_EACH_END = 12;

export function drawCalls(frames: Frame[]): HTMLElement[] {
  const draw = (some: Frame[]) => some.map((frame) => drawFrame(frame, frame === frames.at(-1))).reverse();
  const hidden = frames.length - 2 * FRAMES_AT_EACH_END;
  if (hidden <= 1) return draw(frames);
  const gap = element("div", "hint", `${hidden} more calls`);
  return [...draw(frames.slice(-FRAMES_AT_EACH_END)), gap, ...draw(frames.slice(0, FRAMES_AT_EACH_END))];
}

export function drawGlobals(slots: Slot[]): HTMLElement[] {
  return slots.length === 0 ? [] : [drawFrame({ title: "Globals", callLine: null, slots }, false)];
}

function drawFrame({ title, callLine, slots }: Frame, isRunning: boolean): HTMLElement {
  const made = element("div", isRunning ? "frame current" : "frame", element("strong", "", title));
  made.append(...slots.map(drawSlot));
  if (callLine !== null) made.append(element("span", "hint push", `from line ${callLine}`));
  return made;
}

function drawSlot({ name, cells, length, columns, lastIndex, note }: Slot): HTMLElement {
  const made = element("span", "slot", element("span", "name", name));
  const boxes = cells.map(({ value, hasChanged }) => element("span", hasChanged ? "cell marked" : "cell", value));
  if (length === null) {
    made.append(...boxes);
  } else {
    const indexAt = (at: number) => (at === cells.length - 1 && lastIndex) || at;
    const items = boxes.map((box, at) =>
      element("span", "item", box, element("span", "index", label(indexAt(at), columns))),
    );
    const array = element("span", columns === null ? "array" : "array grid", ...items);
    if (columns !== null) array.style.gridTemplateColumns = `repeat(${Math.min(columns, cells.length)}, auto)`;
    made.append(array);
    if (length > cells.length) made.append(element("span", "hint", `and ${length - cells.length} more`));
  }
  if (note !== null) made.append(element("span", "hint", note));
  return made;
}

/** An item's index, or its row and its column. */
function label(index: number, columns: number | null): string {
  return columns === null ? String(index) : `${Math.floor(index / columns)},${index % columns}`;
}
