// Draws a syntax tree as boxes. A subtree fans out, as in a textbook, where the page is wide enough
// for that. Otherwise its children are listed below it.

import type { Place, TreeNode } from "./protocol";

const BOX_HEIGHT = 36;
const GAP = 10;
const LEVEL = BOX_HEIGHT + 2 * GAP;
const INDENT = 22;
/** The widths of one character in the two fonts of a box. */
const [TITLE_CHARACTER, DETAIL_CHARACTER] = [7.9, 6.7];
const MAX_CHARACTERS = 40;

/** Adds each box to `places`, parents first. */
export function drawTree(root: TreeNode, pageWidth: number, places: Map<Element, Place>): SVGElement {
  const picture = shape("svg", { role: "img", "aria-label": "The syntax tree" });
  let [right, bottom] = [0, 0];

  function box(node: TreeNode, x: number, y: number): void {
    const [title, details] = linesOf(node);
    const group = shape("g", {});
    group.append(shape("rect", { x, y, width: boxWidth(node), height: BOX_HEIGHT, rx: 6 }));
    group.append(shape("text", { x: x + GAP / 2, y: y + (details ? 15 : 23) }, title));
    group.append(shape("text", { x: x + GAP / 2, y: y + 30, class: "details" }, details));
    picture.append(group);
    places.set(group, node.place);
    [right, bottom] = [Math.max(right, x + boxWidth(node)), Math.max(bottom, y + BOX_HEIGHT)];
  }

  function fan(node: TreeNode, middle: number, y: number): void {
    box(node, middle - boxWidth(node) / 2, y);
    let left = middle - childrenWidth(node) / 2;
    for (const child of node.children) {
      const childMiddle = left + fanWidth(child) / 2;
      picture.append(shape("path", { d: `M${middle} ${y + BOX_HEIGHT} L${childMiddle} ${y + LEVEL}` }));
      fan(child, childMiddle, y + LEVEL);
      left += fanWidth(child) + GAP;
    }
  }

  /** Gives the left edge of the node's own box. */
  function place(node: TreeNode, x: number, y: number): number {
    if (x + fanWidth(node) <= pageWidth) {
      fan(node, x + fanWidth(node) / 2, y);
      return x + (fanWidth(node) - boxWidth(node)) / 2;
    }
    box(node, x, y);
    for (const child of node.children) {
      const top = bottom + GAP;
      const edge = place(child, x + INDENT, top);
      picture.append(shape("path", { d: `M${x + INDENT / 2} ${y + BOX_HEIGHT} V${top + BOX_HEIGHT / 2} H${edge}` }));
    }
    return x;
  }

  place(root, 1, 1);
  picture.setAttribute("width", String(right + 1));
  picture.setAttribute("height", String(bottom + 1));
  return picture;
}

function linesOf({ title, role, details }: TreeNode): [string, string] {
  return [(role === null ? title : `${role}: ${title}`).slice(0, MAX_CHARACTERS), details.replace(/^: /, "")];
}

function boxWidth(node: TreeNode): number {
  const [title, details] = linesOf(node);
  return Math.max(title.length * TITLE_CHARACTER, details.length * DETAIL_CHARACTER) + GAP;
}

function childrenWidth(node: TreeNode): number {
  return node.children.reduce((sum, child) => sum + fanWidth(child) + GAP, -GAP);
}

function fanWidth(node: TreeNode): number {
  return Math.max(boxWidth(node), childrenWidth(node));
}

function shape(tag: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  return made;
}
