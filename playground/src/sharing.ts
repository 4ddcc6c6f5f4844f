// The Share button's link.

import { byId, element, notify } from "./dom";

export async function share(fragment: string): Promise<void> {
  const address = element("input", "");
  Object.assign(address, { readOnly: true, ariaLabel: "Link", value: new URL(fragment, location.href).href });
  const label = element("span", "", "A link to this program and view:");
  notify(label, address);
  address.focus();
  address.select();
  // Only a page on HTTPS may use the clipboard. Elsewhere the link is left selected.
  await navigator.clipboard?.writeText(address.value).then(
    () => (label.textContent = "The link is copied:"),
    () => undefined,
  );
}

/** A link that is on show leads to the program and the step as they were. */
export function withdrawLink(): void {
  if (byId("notice").querySelector("input") !== null) notify();
}
