/** Puts the page together. */

import { loadProgram } from "../engine/program";
import { App } from "./app";
import { element } from "./common/dom";
import { addExplorer } from "./explorer/explorer";
import { addHelp } from "./help/help";
import { prepareOpening } from "./keeping/opening";
import { addStart, START } from "./start/start";

async function start(): Promise<void> {
  const [program, open] = await Promise.all([loadProgram(), prepareOpening()]);
  const app = new App(program);
  addStart(app, (name) => {
    explorer.explore(name);
  });
  app.addWorksheetScreen();
  const explorer = addExplorer(app);
  addHelp(app);
  if (open(app)) app.openSheet();
  else app.shell.showScreen(START);
  await app.workspace.refresh();
}

start().catch((error: unknown) => {
  const cause = error instanceof Error ? error.message : String(error);
  document.body.append(
    element("p", { role: "alert" }, `groupwords cannot start in this browser: ${cause}`),
  );
});
