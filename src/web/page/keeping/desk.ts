/** The work that is open in this tab, whether or not it is being saved. */

import { fromBase64 } from "../../engine/program";
import type { App } from "../app";
import { button, download } from "../common/dom";
import { pageWith } from "./copy";
import { Holdings } from "./holdings";
import { Intake } from "./intake";
import type { Step } from "./records";
import { restoreWords } from "./restore";
import { toBase64 } from "./work";
import type { StoredFile, Work } from "./work";

const UNLOADED = "unloaded-words";

export class Desk {
  readonly holdings: Holdings;
  readonly intake: Intake;
  /** Whether leaving the page now would lose something. */
  isAtRisk = (): boolean => false;

  constructor(readonly app: App) {
    this.holdings = new Holdings(app.workspace);
    this.intake = new Intake(app, this.holdings);
    this.intake.watchDrops();
    let notice: HTMLElement | undefined;
    this.holdings.troubled.listen((troubles) => {
      notice?.remove();
      if (troubles.length === 0) return;
      notice = app.shell.notify("warning", `Not all can be saved: ${troubles.join("; ")}.`);
    });
    window.addEventListener("beforeunload", (event) => {
      if (this.isAtRisk()) event.preventDefault();
    });
  }

  /** The open sheet comes first. */
  get work(): Work {
    const { open, sheets } = this.app.binder;
    return {
      words: this.holdings.words,
      sheets: [open, ...sheets.filter((sheet) => sheet !== open)],
      files: this.holdings.listFiles(),
    };
  }

  placeFiles(files: Iterable<StoredFile>): void {
    for (const { name, base64 } of files) void this.holdings.putFile(name, base64);
    for (const name of this.holdings.files.keys()) {
      if (name.startsWith(UNLOADED)) this.offerUnloaded(name, "");
    }
  }

  /** Any cell that is run after this call waits for the words. Tells whether all of them loaded. */
  async placeWords(steps: Step[]): Promise<boolean> {
    if (steps.length === 0) return true;
    const { failures, overruled, clashes } = await restoreWords(this.app.workspace, steps);
    for (const { text, cause } of failures) {
      this.offerUnloaded(this.holdings.addFile(`${UNLOADED}.gw`, toBase64(text)), `: ${cause}`);
    }
    const kept = overruled.map((text) => this.holdings.addFile("other-words.gw", toBase64(text)));
    if (kept.length > 0) {
      const names = clashes.length > 0 ? clashes.join(", ") : "any name that both define";
      const told = `Words from two places were joined. The other version of ${names} is in Files, in ${kept.join(", ")}.`;
      this.app.shell.notify("news", told);
    }
    return failures.length === 0;
  }

  downloadFile(name: string): void {
    download(name.split("/").at(-1) ?? name, fromBase64(this.holdings.files.get(name) ?? ""));
  }

  backupButton(): HTMLElement {
    return button("Download my work", () => {
      download("my-groupwords.html", pageWith(this.work));
    });
  }

  /** Opens the page again, without asking whether to leave. */
  reopen(address: string): void {
    this.isAtRisk = () => false;
    history.replaceState(null, "", address);
    location.reload();
  }

  private offerUnloaded(name: string, cause: string): void {
    this.app.shell.notify(
      "warning",
      `A saved dictionary did not load${cause}. It is kept unchanged in Files, as ${name}. `,
      button("Download it", this.downloadFile.bind(this, name)),
    );
  }
}
