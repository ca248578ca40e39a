// A diagram as plain shapes, which the page and an exported SVG both draw, each in its own colours.

/** A number is a place in the list of pens. A `#` colour is the same in every theme. */
export type Ink = 'ink' | 'muted' | 'faint' | 'paper' | 'error' | number | `#${string}`;

export interface PathShape {
  /** SVG path data. */
  d: string;
  stroke?: Ink;
  fill?: Ink;
  width?: number;
  dash?: string;
  alpha?: number;
}

export interface TextShape {
  text: string;
  x: number;
  y: number;
  ink: Ink;
  /** `start` if absent. */
  anchor?: 'middle' | 'end';
  bold?: boolean;
  italic?: boolean;
  /** Reads upwards. */
  turned?: boolean;
}

export type Shape = PathShape | TextShape;

/** Shapes that stand for one thing. */
export interface Group {
  shapes: Shape[];
  /** What it is, for styles and tests. */
  kind?: string;
  title?: string;
  /** The event that a click on it leads to. */
  row?: number;
  alpha?: number;
}

export interface Drawing {
  label: string;
  width: number;
  height: number;
  groups: Group[];
  /** How far down the part lies that must be in sight. */
  centre?: number;
}

export const DRAWING_FONT_SIZE = 11;

const short = (value: number): number => Math.round(value * 10) / 10;

/** Path data through points. */
export const through = (...points: [number, number][]): string =>
  points.map(([x, y], place) => `${place === 0 ? 'M' : 'L'}${short(x)} ${short(y)}`).join('');

export const circle = (x: number, y: number, radius: number): string =>
  `${through([x - radius, y])}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
