/** What the parts of the explorer share. */

import type { Drop } from "./forth-line";
import type { Inquirer } from "./inquirer";
import type { Subject } from "./subject";

export interface Context {
  inquirer: Inquirer;
  drop: Drop;
  /** Shows the line of Forth that does what the user has just done. */
  echo(code: string): void;
  /** Goes on to a group that was made from the one in view. */
  descend(subject: Subject): void;
}
