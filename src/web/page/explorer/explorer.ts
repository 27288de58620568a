/** The explorer, for those who do not program. */

import type { App } from "../app";
import { Inquirer } from "./inquirer";
import { ExplorerScreen } from "./screen";

const EXPLORER = "Explorer";

export function addExplorer(app: App): { explore(name: string): void } {
  const inquirer = new Inquirer(app.workspace);
  const screen = new ExplorerScreen(inquirer, app.dropIntoWorksheet.bind(app));
  let isShown = false;
  /** The group to show once the worksheet's conventions are known. */
  let wanted: string | undefined;
  const refresh = async (): Promise<void> => {
    if (!isShown) return;
    const name = wanted;
    wanted = undefined;
    await screen.refresh(name);
  };
  app.shell.addScreen(EXPLORER, () => screen.dom);
  app.shell.screenShown.listen((name) => {
    isShown = name === EXPLORER;
    return refresh();
  });
  app.workspace.ran.listen(refresh);
  document.addEventListener("keydown", (event) => {
    if (isShown && event.key === "." && (event.ctrlKey || event.metaKey)) inquirer.stop();
  });
  return {
    explore(name: string): void {
      wanted = name;
      app.shell.showScreen(EXPLORER);
    },
  };
}
