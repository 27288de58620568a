/** The explorer's questions, which `explorer/mod.rs` answers. Elements go by their places. */

/** Upright, italic, raised or lowered. */
export type TypeStyle = 0 | 1 | 2 | 3;

export interface Label {
  /** As Forth prints it. */
  plain: string;
  runs: [text: string, style: TypeStyle][];
}

export type Point = [x: number, y: number];

export interface Stroke {
  /** Six hexadecimal digits. */
  colour: string;
  dashes: number;
  hasArrow: boolean;
}

export interface FigureNode {
  centre: Point;
  size: Point;
  lines: Label[];
  isMarked: boolean;
}

export interface Figure {
  bounds: [least: Point, most: Point];
  nodes: FigureNode[];
  edges: { ends: [number, number]; path: Point[]; stroke: Stroke }[];
  legend: [sample: Stroke | null, text: Label][];
}

export interface Lattice {
  /** Its marked nodes are the normal subgroups. */
  figure: Figure;
  /** For each node, the subgroups that share it. */
  boxes: { generators: number[]; members: number[] }[][];
}

export interface IsomorphismType {
  name: Label | null;
  order: string;
}

/** The optional parts are left out of a group that is too large for them. */
export interface GroupPortrait {
  type: IsomorphismType;
  generators: Label[];
  library?: { number: number; id: number };
  elements?: Label[];
  orders?: number[];
  table?: number[][];
}

export interface SubgroupPortrait {
  /** The Forth that makes it from the group. */
  phrase: string;
  type: IsomorphismType;
  generators: Label[];
  index: string;
  isNormal: boolean;
  places?: number[];
  /** Each in increasing order, and the subgroup first. */
  leftCosets?: number[][];
  rightCosets?: number[][];
  /** By the places of the left cosets. */
  quotientTable?: number[][];
}

export type Conventions = [isRightToLeft: boolean, alphabet: string];

export interface Answers {
  printed: null;
  conventions: Conventions;
  group: GroupPortrait;
  lattice: Lattice;
  cayley: Figure;
  subgroup: SubgroupPortrait;
}

export type Question = keyof Answers;

export type Generators = { places: number[] } | { typed: string };

export type Inquiry = {
  /** It leaves the group. All that it does is undone. */
  code: string;
  question: Question;
  conventions?: Conventions;
} & (Generators | object);
