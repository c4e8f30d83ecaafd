import { drawLegend } from '../draw/legend';
import { drawPanel, type Size } from '../draw/panel';
import { FONT_FAMILY, node, round, type SvgNode } from '../draw/svg';
import type { Figure } from '../figure';
import { LIGHT } from '../palette';

export const PIXELS_PER_INCH = 96;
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

export interface Place extends Size {
  /** The panel's top left corner, in pixels right of and below the sheet's. */
  left: number;
  top: number;
}

/** Where each panel goes under a legend of this height, and how tall they make the sheet. On a slide they fill it. */
export function placePanels(figure: Figure, size: PageSize, legendHeight: number): { places: Place[]; height: number } {
  const { columns, panel, fontSize } = layOutSheet(figure, size);
  const rows = Math.ceil(figure.panels.length / columns);
  const height = size === 'slide' ? Math.max(10 * fontSize, (SLIDE_HEIGHT - legendHeight) / rows) : panel.height;
  const places = figure.panels.map((_, at) => {
    const [left, top] = [(at % columns) * panel.width, legendHeight + Math.floor(at / columns) * height];
    return { left, top, width: panel.width, height };
  });
  return { places, height: legendHeight + rows * height };
}

export interface Sheet {
  svg: SvgNode;
  width: number;
  height: number;
}

/** A whole figure with its legend, always on white. */
export function drawSheet(figure: Figure, size: PageSize): Sheet {
  const { width, fontSize } = layOutSheet(figure, size);
  const look = { theme: LIGHT, fontSize };
  const legend = drawLegend(figure.legend, width, look);
  const placed = placePanels(figure, size, legend.height);
  const height = round(placed.height);
  const panels = placed.places.map((place, at) => {
    const transform = `translate(${round(place.left)} ${round(place.top)})`;
    return node('g', { transform }, drawPanel(figure.panels[at], place, look).nodes);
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
