/** The explorer's screen. */

import type { App } from "../app";
import { element } from "../common/dom";

export function addExplorer(app: App): { explore(name: string): void } {
  app.shell.addScreen("Explorer", () => element("div"));
  return { explore: app.shell.showScreen.bind(app.shell, "Explorer") };
}
