/** Puts the page together. */

import { loadProgram } from "../engine/program";
import { App } from "./app";
import { element } from "./common/dom";

async function start(): Promise<void> {
  const app = new App(await loadProgram());
  app.addWorksheetScreen();
  app.openSheet();
  await app.workspace.refresh();
}

start().catch((error: unknown) => {
  const cause = error instanceof Error ? error.message : String(error);
  document.body.append(
    element("p", { role: "alert" }, `groupwords cannot start in this browser: ${cause}`),
  );
});
