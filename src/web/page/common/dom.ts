/** Makes elements. Strings become text nodes, so that a user's text is never read as markup. */

type Child = Node | string | null | false;
type Attributes = Record<string, string | boolean>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) made.setAttribute(name, value === true ? "" : value);
  }
  made.append(...children.filter((child) => child !== null && child !== false));
  return made;
}

export function button(
  label: Child,
  press: () => unknown,
  attributes: Attributes = {},
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", () => void press());
  return made;
}

/** A button that shows a sign, and tells its name to a pointer and to a screen reader. */
export function signButton(sign: string, name: string, press: () => unknown): HTMLButtonElement {
  return button(sign, press, { class: "sign", "aria-label": name, title: name });
}

export function download(name: string, contents: BlobPart): void {
  const url = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href: url, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(url);
  }, 60_000);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
