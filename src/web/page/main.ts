/** Puts the page together. */

import { loadProgram } from "../engine/program";
import { App } from "./app";
import { element } from "./common/dom";
import { addExplorer } from "./explorer/explorer";
import { addStart, START } from "./start/start";

async function start(): Promise<void> {
  const app = new App(await loadProgram());
  addStart(app);
  app.addWorksheetScreen();
  addExplorer(app);
  app.shell.showScreen(START);
  await app.workspace.refresh();
}

start().catch((error: unknown) => {
  const cause = error instanceof Error ? error.message : String(error);
  document.body.append(
    element("p", { role: "alert" }, `groupwords cannot start in this browser: ${cause}`),
  );
});
