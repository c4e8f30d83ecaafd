import { clamp } from '../../core/linalg/vector';
import type { Box, Glyph, Mark, Style } from '../figure';
import { colourIn, heatColours, type Theme } from '../palette';
import { clipLine, type Polyline, type Rectangle } from './clip';
import { straightened } from './straighten';
import { node, round, text, textWidth, type SvgNode } from './svg';

export interface Look {
  theme: Theme;
  /** In pixels. Lines and glyphs scale with it. */
  fontSize: number;
}

/** A panel's plotting area, and the pixel positions of values on it. */
export interface Frame {
  area: Rectangle;
  x(value: number): number;
  y(value: number): number;
}

/** The font size, in pixels, at which a style's lengths hold as they are. */
export const BASE_FONT_SIZE = 12;

export function strokeOf(style: Style, { theme, fontSize }: Look): SvgNode['attributes'] {
  const scale = fontSize / BASE_FONT_SIZE;
  return {
    fill: 'none',
    stroke: colourIn(theme, style.colour),
    'stroke-width': round((style.width ?? 1) * scale),
    'stroke-dasharray': style.dash?.map((length) => round(length * scale)).join(' ') || undefined,
    'stroke-opacity': style.opacity,
    'stroke-linejoin': 'round',
  };
}

export function fillOf(style: Style, { theme }: Look): SvgNode['attributes'] {
  return { fill: colourIn(theme, style.colour), 'fill-opacity': style.opacity };
}

export function pathOf(pieces: readonly Polyline[]): string {
  let path = '';
  for (const piece of pieces) {
    for (let i = 0; i < piece.length; i++) path += `${i ? 'L' : 'M'}${round(piece[i][0])} ${round(piece[i][1])}`;
  }
  return path;
}

export function drawGlyphs(glyph: Glyph, size: number, centres: Polyline, style: Style, look: Look): SvgNode {
  const r = round((size * look.fontSize) / BASE_FONT_SIZE);
  const outline = ([x, y]: Polyline[number]): string => {
    if (glyph === 'cross') return `M${round(x - r)} ${round(y - r)}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;
    if (glyph !== 'star') return `M${round(x - r)} ${round(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
    const corner = (_: unknown, at: number): Polyline[number] => {
      const [reach, angle] = [at % 2 ? 0.42 * r : r, (at * Math.PI) / 5];
      return [x + reach * Math.sin(angle), y - reach * Math.cos(angle)];
    };
    return `${pathOf([Array.from({ length: 10 }, corner)])}Z`;
  };
  const filled = glyph === 'dot' || glyph === 'star';
  const paint = filled ? fillOf(style, look) : strokeOf({ ...style, dash: undefined }, look);
  return node('path', { d: centres.map(outline).join(''), ...paint });
}

export function drawMark(mark: Mark, frame: Frame, look: Look): SvgNode[] {
  const { area } = frame;
  const inX = (x: number): number => clamp(frame.x(x), area.left, area.right);
  const inY = (y: number): number => clamp(frame.y(y), area.top, area.bottom);
  const rectangle = ({ x, y }: Box): { x: number; y: number; width: number; height: number } => ({
    x: round(inX(Math.min(...x))),
    y: round(inY(Math.max(...y))),
    width: round(Math.abs(inX(x[1]) - inX(x[0]))),
    height: round(Math.abs(inY(y[1]) - inY(y[0]))),
  });
  switch (mark.kind) {
    case 'line': {
      const d = pathOf(clipLine(mark.x.map(frame.x), mark.y.map(frame.y), area).map(straightened));
      return d ? [node('path', { d, ...strokeOf(mark.style, look) })] : [];
    }
    case 'band': {
      if (mark.x.length < 2) return [];
      const edge = (ys: number[]): Polyline => mark.x.map((x, i) => [inX(x), inY(ys[i])]);
      const d = `${pathOf([[...edge(mark.high), ...edge(mark.low).reverse()]])}Z`;
      return [node('path', { d, ...fillOf(mark.style, look) })];
    }
    case 'points': {
      const centres: Polyline = mark.x.map((x, i) => [frame.x(x), frame.y(mark.y[i])]);
      const inside = centres.filter(
        ([x, y]) => x > area.left - 1 && x < area.right + 1 && y > area.top - 1 && y < area.bottom + 1,
      );
      return inside.length > 0 ? [drawGlyphs(mark.glyph, mark.size, inside, mark.style, look)] : [];
    }
    case 'boxes': {
      const outlines = mark.boxes
        .map(rectangle)
        .map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}Z`);
      return outlines.length > 0 ? [node('path', { d: outlines.join(''), ...fillOf(mark.style, look) })] : [];
    }
    case 'cells':
      return mark.cells.flatMap((cell) => {
        const box = rectangle(cell);
        const { theme } = look;
        const colours = cell.heat === null ? { fill: theme.grid, text: theme.muted } : heatColours(cell.heat);
        const size = Math.min(look.fontSize, (0.92 * box.width) / textWidth(cell.text, 1), 0.9 * box.height);
        const centre = [box.x + box.width / 2, box.y + box.height / 2 + 0.35 * size] as const;
        const label = text(cell.text, ...centre, { size, fill: colours.text, anchor: 'middle' });
        const tile = node('rect', { ...box, fill: colours.fill, stroke: theme.background });
        return size > 0.45 * look.fontSize ? [tile, label] : [tile];
      });
    case 'note': {
      const size = Math.min(0.85 * look.fontSize, (area.right - area.left) / (textWidth(mark.label.text, 1) + 0.8));
      const inset = { start: 0.4, middle: 0, end: -0.4 }[mark.anchor] * size;
      const y = Math.max(inY(mark.y) - 0.35 * size, area.top + 1.1 * size);
      const fill = colourIn(look.theme, mark.colour);
      return [text(mark.label.text, inX(mark.x) + inset, y, { size, fill, anchor: mark.anchor })];
    }
  }
}
