// Draws a syntax tree as boxes, with the root at the left. It then grows downwards, as the source does.

import type { Place, TreeNode } from "./protocol";

const ROW = 42;
const BOX_HEIGHT = 36;
const GAP = 20;
const PADDING = 7;
/** The widths of one character in the two fonts of a box. */
const [TITLE_CHARACTER, DETAIL_CHARACTER] = [7.9, 6.7];
const MAX_CHARACTERS = 40;

/** Adds each box to `places`, parents first. */
export function drawTree(root: TreeNode, places: Map<Element, Place>): SVGElement {
  const picture = shape("svg", { role: "img", "aria-label": "The syntax tree" });
  let [row, width] = [0, 0];

  /** A node is level with its first child. Gives the height of its middle. */
  function draw(node: TreeNode, x: number): number {
    const y = row * ROW + 1;
    const title = node.title.slice(0, MAX_CHARACTERS);
    const details = [node.role, node.details].filter(Boolean).join(" ");
    const boxWidth = Math.max(title.length * TITLE_CHARACTER, details.length * DETAIL_CHARACTER) + 2 * PADDING;
    const box = shape("g", {});
    box.append(shape("rect", { x, y, width: boxWidth, height: BOX_HEIGHT, rx: 6 }));
    box.append(shape("text", { x: x + PADDING, y: y + (details ? 15 : 23) }, title));
    if (details) box.append(shape("text", { x: x + PADDING, y: y + 30, class: "details" }, details));
    picture.append(box);
    places.set(box, node.place);

    const [right, middle] = [x + boxWidth, y + BOX_HEIGHT / 2];
    width = Math.max(width, right);
    for (const child of node.children) {
      const childMiddle = draw(child, right + GAP);
      picture.append(shape("path", { d: `M${right} ${middle} h${GAP / 2} V${childMiddle} h${GAP / 2}` }));
    }
    if (node.children.length === 0) row += 1;
    return middle;
  }

  draw(root, 1);
  picture.setAttribute("width", String(width + 1));
  picture.setAttribute("height", String(row * ROW));
  return picture;
}

function shape(tag: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  return made;
}
