import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3-scale';
import type { Axis, Panel } from '../figure';
import { ticksOf, type Tick } from '../ticks';
import type { Polyline, Rectangle } from './clip';
import { drawMark, pathOf, type Frame, type Look } from './marks';
import { node, round, shortened, text, textWidth, type SvgNode } from './svg';

export interface Size {
  width: number;
  height: number;
}

export interface PanelFrame extends Frame {
  /** The values under a pixel. */
  invert(x: number, y: number): [number, number];
}

interface Layout extends PanelFrame {
  xTicks: Tick[];
  yTicks: Tick[];
  /** Named ticks on x are slanted when they do not fit side by side. */
  slanted: boolean;
}

function scaleOf(axis: Axis, from: number, to: number): ScaleContinuousNumeric<number, number> {
  return (axis.log ? scaleLog() : scaleLinear()).domain(axis.domain).range([from, to]).unknown(NaN);
}

export const NAME_EMS = 7;

/** Keeps every nth tick, so that labels `room` pixels long do not touch. */
function thinned(ticks: Tick[], length: number, room: number): Tick[] {
  const stride = Math.ceil(((ticks.length - 1) * room) / length) || 1;
  return ticks.filter((_, at) => at % stride === 0);
}

export function layOutPanel(panel: Panel, { width, height }: Size, em: number): Layout {
  const widest = (ticks: Tick[]): number => Math.max(0, ...ticks.map(({ label }) => textWidth(label.text, 0.92 * em)));
  const allY = ticksOf(panel.y, Math.max(3, Math.min(8, (height - 4 * em) / (2.8 * em))));
  const left = 2.1 * em + Math.min(NAME_EMS * em, Math.max(panel.y.log ? 2.5 * em : 0, widest(allY)));
  const allX = ticksOf(panel.x, Math.max(2, Math.min(8, (width - left) / (6 * em))));
  const right = width - (panel.x.ticks ? 0.6 * em : Math.max(em, widest(allX) / 2 + 0.2 * em));
  const slanted = panel.x.ticks !== undefined && widest(allX) * allX.length > right - left;
  const labelsBelow = slanted ? 0.72 * Math.min(NAME_EMS * em, widest(allX)) + em : 1.5 * em;
  const area: Rectangle = { left, right, top: (panel.title ? 2 : 0.9) * em, bottom: height - labelsBelow - 1.7 * em };
  const [x, y] = [scaleOf(panel.x, left, right), scaleOf(panel.y, area.bottom, area.top)];
  return {
    ...{ area, x, y, slanted },
    invert: (px, py) => [x.invert(px), y.invert(py)],
    xTicks: thinned(allX, right - left, slanted ? 1.3 * em : widest(allX)),
    yTicks: thinned(allY, area.bottom - area.top, 1.1 * em),
  };
}

export function drawPanel(panel: Panel, size: Size, look: Look): { nodes: SvgNode[]; frame: PanelFrame } {
  const { theme, fontSize: em } = look;
  const layout = layOutPanel(panel, size, em);
  const { area, x, y, xTicks, yTicks, slanted } = layout;
  const { left, right, top, bottom } = area;
  const [centre, middle] = [(left + right) / 2, (top + bottom) / 2];
  const hairline = { fill: 'none', 'stroke-width': round(em / 14) };
  const tick = { size: 0.92 * em, fill: theme.muted };
  const label = { size: em, fill: theme.ink, anchor: 'middle' } as const;
  const nameOf = ({ label }: Tick): string => shortened(label.text, tick.size, NAME_EMS * em);

  const grid: Polyline[] = [
    ...(panel.x.ticks ? [] : xTicks).map(({ at }): Polyline => [
      [x(at), top],
      [x(at), bottom],
    ]),
    ...(panel.y.ticks ? [] : yTicks).map(({ at }): Polyline => [
      [left, y(at)],
      [right, y(at)],
    ]),
  ];
  const nodes = [
    node('path', { d: pathOf(grid) || 'M0 0', stroke: theme.grid, ...hairline }),
    node('path', {
      d: pathOf([
        [
          [left, top],
          [left, bottom],
          [right, bottom],
        ],
      ]),
      stroke: theme.muted,
      ...hairline,
    }),
    ...xTicks.map((each) =>
      slanted
        ? text(nameOf(each), x(each.at) + 0.3 * em, bottom + 0.9 * em, { ...tick, anchor: 'end', rotate: -45 })
        : text(nameOf(each), x(each.at), bottom + 1.35 * em, { ...tick, anchor: 'middle' }),
    ),
    ...yTicks.map((each) => text(nameOf(each), left - 0.45 * em, y(each.at) + 0.33 * em, { ...tick, anchor: 'end' })),
    text(panel.x.label.text, centre, size.height - 0.45 * em, label),
    text(panel.y.label.text, 1.1 * em, middle, { ...label, rotate: -90 }),
    node(
      'g',
      { class: 'marks' },
      panel.marks.flatMap((mark) => drawMark(mark, layout, look)),
    ),
  ];
  if (panel.title)
    nodes.push(text(shortened(panel.title.text, em, right - left), centre, 1.2 * em, { ...label, bold: true }));
  if (panel.message) nodes.push(text(panel.message, centre, middle, { ...label, fill: theme.muted }));
  return { nodes, frame: layout };
}
