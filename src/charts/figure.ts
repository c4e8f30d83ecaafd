// A figure as plain data, in the units of its axes. The screen and every export draw from this one description.

/** A place in the palette of runs, or a neutral role. */
export type Colour = number | 'ink' | 'muted';

export interface Style {
  colour: Colour;
  /** Lengths of dashes and gaps, in pixels. */
  dash?: readonly number[];
  width?: number;
  opacity?: number;
}

/** `tex` is for labels that we wrote. Without it `text` may be a user's, and every output must escape it. */
export interface Label {
  text: string;
  tex?: string;
}

export interface Axis {
  label: Label;
  log: boolean;
  domain: [number, number];
  /** It counts something, so ticks fall on whole numbers. */
  whole?: boolean;
  /** Ticks to use in place of round numbers. */
  ticks?: { at: number; label: Label }[];
}

export type Glyph = 'dot' | 'ring' | 'cross' | 'star';

export interface Box {
  x: [number, number];
  y: [number, number];
}

/** Lines and bands may reach outside the axes, and are cut there. A NaN breaks a line. */
export type Mark =
  | { kind: 'line'; x: number[]; y: number[]; style: Style }
  | { kind: 'band'; x: number[]; low: number[]; high: number[]; style: Style }
  | { kind: 'points'; x: number[]; y: number[]; glyph: Glyph; size: number; style: Style }
  | { kind: 'boxes'; boxes: Box[]; style: Style }
  /** `heat` runs from 0 to 1 through the colour scale; null leaves the cell blank. */
  | { kind: 'cells'; cells: (Box & { heat: number | null; text: string })[] }
  | { kind: 'note'; x: number; y: number; label: Label; anchor: 'start' | 'middle' | 'end'; colour: Colour };

export interface Panel {
  title?: Label;
  x: Axis;
  y: Axis;
  marks: Mark[];
  /** Shown in the middle while there is nothing to draw. */
  message?: string;
}

export interface LegendEntry {
  label: Label;
  style: Style;
  sample: 'line' | 'band' | 'none' | Glyph;
}

export interface Figure {
  title: string;
  /** Panels fill a grid row by row. */
  columns: number;
  panels: Panel[];
  legend: LegendEntry[];
}
