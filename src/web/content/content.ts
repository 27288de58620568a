/** What `prepare.ts` makes when the page is bundled, for the first screen. */

import type { ScriptCell } from "../engine/protocol";

/** The tutorial or a lab, without its model answers. */
export interface Handout {
  /** That of the student's sheet. */
  id: string;
  title: string;
  cells: ScriptCell[];
}

export interface Showpiece {
  title: string;
  caption: string;
  code: string;
  /** Its picture, if it shows one, and what it prints. */
  svg: string | null;
  text: string;
}

export interface Content {
  tutorial: Handout;
  labs: Handout[];
  gallery: Showpiece[];
}
