import { clamp } from '../../core/linalg/vector';
import { clipLine, type Polyline } from '../draw/clip';
import { textWidth } from '../draw/svg';
import type { Box, Mark } from '../figure';
import { heatColours, LIGHT } from '../palette';
import type { TexScale } from './pgfplots-scale';
import { colourName, fillOptions, font, glyphOptions, length, rounded, strokeOptions } from './pgfplots-style';
import { distinct, simplified } from './simplify';
import { labelTex, plainTex } from './tex-text';

export interface TexFrame {
  x: TexScale;
  y: TexScale;
  /** The font size, in pixels. */
  em: number;
  /** The finest detail to keep, in pixels. */
  grain: number;
}

/** Source, with the load that it puts on TeX's memory, counted in points of a line. */
export interface TexMark {
  lines: string[];
  load: number;
}

const GLYPH_LOAD = 6;
const POINTS_PER_ROW = 5;
const NOTE_ANCHORS = { start: 'base west', middle: 'base', end: 'base east' };

export function texMark(mark: Mark, frame: TexFrame): TexMark {
  const { x, y, em, grain } = frame;
  const inside = (scale: TexScale, value: number): number => clamp(scale.pixelOf(value), 0, scale.pixels);
  const place = (u: number, v: number): Polyline[number] => [inside(x, u), inside(y, v)];
  const corners = (box: Box): Polyline => [place(box.x[0], box.y[0]), place(box.x[1], box.y[1])];
  const at = ([u, v]: Polyline[number]): string => `(axis cs:${x.written(u)},${y.written(v)})`;
  const drawable = (points: Polyline): Polyline => points.filter(([u, v]) => Number.isFinite(u + v));

  switch (mark.kind) {
    case 'line': {
      const area = { left: 0, right: x.pixels, top: 0, bottom: y.pixels };
      const pieces = clipLine(mark.x.map(x.pixelOf), mark.y.map(y.pixelOf), area);
      const shown = distinct(
        pieces.map((piece) => simplified(piece, grain)),
        grain,
      );
      return plot(strokeOptions(mark.style, em), shown, frame);
    }
    case 'band': {
      const edges = [mark.high, mark.low].map((values) => drawable(mark.x.map((u, i) => place(u, values[i]))));
      if (edges.some((edge) => edge.length < 2)) return { lines: [], load: 0 };
      const [high, low] = edges.map((edge) => simplified(edge, grain));
      return plot(fillOptions(mark.style), [[...high, ...low.reverse()]], frame);
    }
    case 'points': {
      const centres = mark.x
        .map((u, i): Polyline => [[x.pixelOf(u), y.pixelOf(mark.y[i])]])
        .filter(([[u, v]]) => u > -1 && u < x.pixels + 1 && v > -1 && v < y.pixels + 1);
      const shown = distinct(centres, grain).flat();
      const { lines } = plot(glyphOptions(mark.glyph, mark.size, mark.style, em), shown.length ? [shown] : [], frame);
      return { lines, load: GLYPH_LOAD * shown.length };
    }
    case 'boxes': {
      const boxes = mark.boxes.map((box) => drawable(corners(box))).filter((box) => box.length === 2);
      const outlines = boxes.map((box) => `  ${box.map(at).join(' rectangle ')}`);
      return { lines: boxes.length ? [`\\path[${fillOptions(mark.style)}]`, ...outlines, ';'] : [], load: 0 };
    }
    case 'cells': {
      // A heat map may have thousands of cells, for which TikZ's \fill and \node are too slow.
      const point = ([u, v]: Polyline[number]): string => `\\pgfplotspointaxisxy{${x.written(u)}}{${y.written(v)}}`;
      const colour = (hex: string): string => `\\color[HTML]{${hex.slice(1).toUpperCase()}}`;
      const lines = mark.cells.flatMap((cell) => {
        const [from, to] = corners(cell);
        const colours = cell.heat === null ? { fill: LIGHT.grid, text: LIGHT.muted } : heatColours(cell.heat);
        const [width, height] = [to[0] - from[0], to[1] - from[1]];
        const scale = Math.min(1, (0.92 * width) / textWidth(cell.text, em), (0.9 * height) / em);
        const outline = `\\pgfpathrectanglecorners{${point(from)}}{${point(to)}}`;
        const tile = `  {${colour(colours.fill)}\\pgfsetstrokecolor{white}${outline}\\pgfusepath{fill,stroke}}`;
        if (!cell.text || scale <= 0.45) return [tile];
        const placed = `\\pgftransformshift{${point([from[0] + width / 2, from[1] + height / 2 - 0.33 * scale * em])}}\\pgftransformscale{${rounded(scale)}}`;
        return [tile, `  {${placed}\\pgftext[base]{${colour(colours.text)}${font(em)} ${plainTex(cell.text)}}}`];
      });
      return { lines: ['\\pgfplotsextra{\\begin{pgfscope}', ...lines, '\\end{pgfscope}}'], load: 0 };
    }
    case 'note': {
      const size = Math.min(0.85 * em, x.pixels / (textWidth(mark.label.text, 1) + 0.8));
      const [u, v] = place(mark.x, mark.y);
      if (!Number.isFinite(u + v)) return { lines: [], load: 0 };
      const baseline = Math.min(v + 0.35 * size, y.pixels - 1.1 * size);
      const options = `anchor=${NOTE_ANCHORS[mark.anchor]}, inner xsep=${length(0.4 * size)}, text=${colourName(mark.colour)}, scale=${rounded(size / em)}`;
      return { lines: [`\\node[${options}] at ${at([u, baseline])} {${labelTex(mark.label)}};`], load: 0 };
    }
  }
}

/** A NaN parts the pieces. An empty line would too, but not in a beamer frame or another command's argument. */
function plot(options: string, pieces: Polyline[], { x, y }: TexFrame): TexMark {
  if (pieces.length === 0) return { lines: [], load: 0 };
  const points = pieces.flatMap((piece, at) => [
    ...(at > 0 ? ['(nan,nan)'] : []),
    ...piece.map(([u, v]) => `(${x.written(u)},${y.written(v)})`),
  ]);
  const lines = [`\\addplot[${options}, forget plot] coordinates {`];
  for (let at = 0; at < points.length; at += POINTS_PER_ROW) {
    lines.push(`  ${points.slice(at, at + POINTS_PER_ROW).join(' ')}`);
  }
  return { lines: [...lines, '};'], load: points.length };
}
