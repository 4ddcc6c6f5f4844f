// Builds the page's elements. Strings become text nodes, so nothing is ever read as markup.

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (found === null) throw new Error(`the page has no #${id}`);
  return found as Kind;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(label: string, action: () => unknown, className = ""): HTMLButtonElement {
  const made = element("button", className, label);
  made.onclick = action;
  return made;
}

/** Shows a message above the editor, or with no content hides it. */
export function notify(...content: (Node | string)[]): void {
  byId("notice").replaceChildren(
    ...content,
    button("Close", () => notify()),
  );
  byId("notice").hidden = content.length === 0;
}
