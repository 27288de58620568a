/** The Files panel: the words, the files, and the ways in and out. */

import { button, counted, download, element, signButton } from "../common/dom";
import { pageWith } from "./copy";
import type { Desk } from "./desk";
import { linkTo } from "./link";
import { fileNameOf, scriptOf } from "./script";

/** Some mail and chat programs cut longer links. */
const LONG_LINK = 2000;
const MOST_NAMES = 300;

export function section(title: string, ...contents: Node[]): HTMLElement {
  return element("section", {}, element("h3", {}, title), ...contents);
}

function remark(text: string): HTMLElement {
  return element("p", { class: "remark" }, text);
}

function actions(...buttons: HTMLElement[]): HTMLElement {
  return element("div", { class: "actions" }, ...buttons);
}

function choice(label: string, isChecked: boolean): [HTMLElement, HTMLInputElement] {
  const box = element("input", { type: "checkbox", checked: isChecked });
  return [element("label", {}, box, label), box];
}

function opening({ intake, app }: Desk): HTMLElement {
  const input = element("input", { type: "file", multiple: true, hidden: true });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    void intake.take(files);
  });
  const open = button("Open a file…", input.click.bind(input), {
    class: "primary",
    "data-first": true,
  });
  const save = button("Download worksheet", () => {
    const { title, cells } = app.binder.open;
    download(fileNameOf(title, "gw"), scriptOf(cells));
  });
  const hint =
    "Scripts, dictionaries and tables are the same files as gw's. You can also drop them on the page.";
  return element("section", {}, actions(open, save), input, remark(hint));
}

function words({ app: { workspace }, holdings }: Desk): HTMLElement {
  const list = element("p", { class: "names" });
  const save = button("Download dictionary", () => {
    download("words.gw", holdings.words);
  });
  const fill = (): void => {
    const own = workspace.vocabulary.listed().filter((word) => word.topic === null);
    const names = own
      .slice(-MOST_NAMES)
      .map(({ name, effect }) => element("code", { title: effect }, name));
    list.replaceChildren(...names);
    if (own.length > MOST_NAMES) list.prepend(`${own.length - MOST_NAMES} earlier ones, and`);
    if (own.length === 0) list.append("None yet. What you define will be here.");
  };
  workspace.refreshed.listen(fill);
  fill();
  return section("Your words", list, actions(save));
}

function size(base64: string): string {
  const bytes = (base64.length / 4) * 3 - (base64.slice(-2).split("=").length - 1);
  if (bytes < 1000) return counted(bytes, "byte");
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

function files(desk: Desk): HTMLElement {
  const { holdings, intake } = desk;
  const list = element("ul", { class: "things", tabindex: "-1" });
  const row = ([name, base64]: [string, string]): HTMLElement => {
    const remove = (): void => {
      if (!confirm(`Delete ${name}?`)) return;
      void holdings.deleteFile(name);
      list.focus();
    };
    return element(
      "li",
      {},
      button(name, intake.open.bind(intake, name), { class: "name", "aria-label": `Open ${name}` }),
      element("small", { class: "remark" }, size(base64)),
      signButton("↓", `Download ${name}`, desk.downloadFile.bind(desk, name)),
      signButton("✕", `Delete ${name}`, remove),
    );
  };
  const fill = (): void => {
    const sorted = [...holdings.files].sort(([one], [other]) => one.localeCompare(other));
    list.replaceChildren(...sorted.map(row));
    if (sorted.length === 0) list.append(element("li", { class: "remark" }, "None yet."));
  };
  holdings.fileChanged.listen(fill);
  fill();
  return section("Your files", list);
}

function copying(desk: Desk): HTMLElement {
  const [label, hasAll] = choice("With all worksheets, not just the open one", false);
  const [filesLabel, hasFiles] = choice("With my files, which anyone can then read", true);
  const save = (): void => {
    const { work } = desk;
    const sheets = hasAll.checked ? work.sheets : work.sheets.slice(0, 1);
    const copy = pageWith({ ...work, sheets, files: hasFiles.checked ? work.files : [] });
    download(fileNameOf(desk.app.binder.open.title, "html"), copy);
  };
  const hint = remark("One file to hand out, with your words and this worksheet inside.");
  return section(
    "A copy for the class",
    hint,
    filesLabel,
    label,
    actions(button("Save a copy of this page", save)),
  );
}

function sharing({ app, holdings }: Desk): HTMLElement {
  const [label, hasWords] = choice("With my words", false);
  const field = element("input", { readonly: true, hidden: true, "aria-label": "The link" });
  const outcome = element("p", { class: "remark", "aria-live": "polite" });
  const share = async (): Promise<void> => {
    field.value = await linkTo(app.binder.open, hasWords.checked ? holdings.words : "");
    field.hidden = false;
    field.select();
    const notes = [];
    try {
      await navigator.clipboard.writeText(field.value);
      notes.push("Copied.");
    } catch {
      notes.push("Copy it from the box.");
    }
    if (location.protocol === "file:") {
      notes.push(
        "It leads to a file on this computer. For others, put the page on a web site first.",
      );
    }
    if (field.value.length > LONG_LINK) notes.push("It is long, and some programs may cut it.");
    outcome.textContent = notes.join(" ");
  };
  return section(
    "A link to this worksheet",
    label,
    actions(button("Share a link", share)),
    field,
    outcome,
  );
}

export function addFilesPanel(desk: Desk, lastSections: () => HTMLElement[]): void {
  desk.app.shell.addPanel("Files", () => {
    const sections = [opening, words, files, copying, sharing].map((make) => make(desk));
    return element("div", { class: "files-panel" }, ...sections, ...lastSections());
  });
}
