/** The first screen. */

import type { App } from "../app";
import { button, element } from "../common/dom";

export const START = "Start";

export function addStart(app: App): void {
  const code = "S4 Show-Lattice";
  app.shell.addScreen(START, () =>
    element("div", { class: "start" }, button(code, app.dropIntoWorksheet.bind(app, code))),
  );
}
