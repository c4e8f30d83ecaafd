import { drawLegend } from '../draw/legend';
import { drawPanel } from '../draw/panel';
import { FONT_FAMILY, node, round, type SvgNode } from '../draw/svg';
import type { Figure } from '../figure';
import { LIGHT } from '../palette';

const PIXELS_PER_INCH = 96;
const PIXELS_PER_POINT = 96 / 72;

/** Printed sizes. Widths are in inches; `columns` is the most panels that stay legible side by side. */
export const PAGE_SIZES = {
  'one-column': { label: 'One column (3.4 in)', width: 3.4, fontPoints: 8, columns: 1, panelShape: 0.68 },
  'two-column': { label: 'Two columns (7 in)', width: 7, fontPoints: 8, columns: 4, panelShape: 0.72 },
  slide: { label: 'Slide (13.3 × 7.5 in)', width: 40 / 3, fontPoints: 15, columns: 4, panelShape: 0.8 },
};
export type PageSize = keyof typeof PAGE_SIZES;
export const DEFAULT_PAGE_SIZE: PageSize = 'two-column';
const SLIDE_HEIGHT = 7.5 * PIXELS_PER_INCH;

/** Pixel columns to decimate to: enough for a slide, and for enlarging a column. */
export const EXPORT_RESOLUTION = 1000;

export interface SheetLayout {
  columns: number;
  /** In CSS pixels, at 96 to the inch, as are the other lengths. */
  width: number;
  panel: { width: number; height: number };
  fontSize: number;
}

export function layOutSheet(figure: Figure, size: PageSize): SheetLayout {
  const page = PAGE_SIZES[size];
  const width = page.width * PIXELS_PER_INCH;
  const allowed = figure.panels.length > 4 ? Math.max(2, page.columns) : page.columns;
  const columns = Math.min(figure.columns, figure.panels.length, allowed);
  const narrow = width / columns < 22 * page.fontPoints * PIXELS_PER_POINT;
  const fontSize = page.fontPoints * PIXELS_PER_POINT * (narrow ? 0.85 : 1);
  const height = Math.min(28 * fontSize, (width / columns) * (narrow ? 0.92 : page.panelShape));
  return { columns, width, panel: { width: width / columns, height }, fontSize };
}

export interface Sheet {
  svg: SvgNode;
  width: number;
  height: number;
}

/** A whole figure with its legend, always on white. */
export function drawSheet(figure: Figure, size: PageSize): Sheet {
  const { columns, width, panel, fontSize } = layOutSheet(figure, size);
  const look = { theme: LIGHT, fontSize };
  const legend = drawLegend(figure.legend, width, look);
  const rows = Math.ceil(figure.panels.length / columns);
  const filling = (SLIDE_HEIGHT - legend.height) / rows;
  const each = size === 'slide' ? { ...panel, height: Math.max(10 * fontSize, filling) } : panel;
  const height = round(legend.height + rows * each.height);
  const panels = figure.panels.map((content, at) => {
    const [x, y] = [(at % columns) * each.width, legend.height + Math.floor(at / columns) * each.height];
    return node('g', { transform: `translate(${round(x)} ${round(y)})` }, drawPanel(content, each, look).nodes);
  });
  const box = { width: round(width), height };
  const root = { xmlns: 'http://www.w3.org/2000/svg', ...box, viewBox: `0 0 ${box.width} ${height}` };
  const svg = node('svg', { ...root, 'font-family': FONT_FAMILY }, [
    node('title', {}, [figure.title]),
    node('rect', { ...box, fill: LIGHT.background }),
    node('g', {}, legend.nodes),
    ...panels,
  ]);
  return { svg, ...box };
}
