import type { Rectangle } from '../draw/clip';
import { layOutPanel, NAME_EMS } from '../draw/panel';
import { shortened } from '../draw/svg';
import type { Axis, Figure, Panel } from '../figure';
import { LIGHT } from '../palette';
import type { Tick } from '../ticks';
import { texLegend, type TexLegend } from './pgfplots-legend';
import { texMark, type TexMark } from './pgfplots-marks';
import { texScale, type TexScale } from './pgfplots-scale';
import { colourName, font, length, rounded } from './pgfplots-style';
import { layOutSheet, placePanels, type PageSize, type Place } from './sheet';
import { labelTex, plainTex } from './tex-text';

/** TeX's memory is fixed. So many points take up to a quarter of it, which leaves room for the paper around the figure. */
const MOST_POINTS = 20_000;
/** In pixels. The grain starts below what print resolves, and grows until the figure fits. */
const GRAIN = { finest: 0.25, coarsest: 64, leastGrowth: 1.25 };

interface Placing extends Place {
  em: number;
}

/** A document for pdflatex that needs only pgfplots. Its tikzpicture stands alone, to be pasted into a paper. */
export function figureToPgfplots(figure: Figure, size: PageSize): string {
  return String.raw`% ${plainTex(figure.title)}
% Compile this with pdflatex, or copy the tikzpicture into a document that has \usepackage{pgfplots}.
\documentclass{article}
\usepackage{pgfplots}
\pgfplotsset{compat=1.14}
\newsavebox\figurebox
\begin{document}
\begin{lrbox}{\figurebox}
${picture(figure, size).join('\n')}
\end{lrbox}
% The page is cut to the figure.
\pdfpagewidth=\wd\figurebox
\pdfpageheight=\dimexpr\ht\figurebox+\dp\figurebox\relax
\hoffset=-1in \voffset=-1in
\shipout\box\figurebox
\end{document}
`;
}

function picture(figure: Figure, size: PageSize): string[] {
  const { width, fontSize: em } = layOutSheet(figure, size);
  const legend = texLegend(figure.legend, width, em);
  const { places, height } = placePanels(figure, size, legend.height);
  const draw = (grain: number): TexMark[] => {
    const axes = figure.panels.map((each, at) =>
      axisEnvironment(each, { ...places[at], em }, grain, at === 0 ? { ...legend, centre: width / 2 } : null),
    );
    const excess = loadOf(axes) / MOST_POINTS;
    if (excess <= 1 || grain >= GRAIN.coarsest) return axes;
    return draw(grain * Math.max(GRAIN.leastGrowth, excess ** 0.75));
  };
  const body = [
    ...sharedStyle(em),
    `\\path (0pt,0pt) rectangle (${length(width)},${length(-height)});`,
    ...draw(GRAIN.finest).flatMap(({ lines }) => lines),
  ];
  return [
    `\\begin{tikzpicture}[font=${font(em)}, line join=round]`,
    ...coloursFor(body),
    ...body,
    '\\end{tikzpicture}',
  ];
}

function coloursFor(lines: string[]): string[] {
  const used = new Set(lines.join('\n').match(/\bsaddle\w+/g));
  return (['ink', 'muted', 'grid', ...LIGHT.runs.keys()] as const)
    .filter((colour) => used.has(colourName(colour)))
    .map((colour) => {
      const hex = typeof colour === 'number' ? LIGHT.runs[colour] : LIGHT[colour];
      return `\\definecolor{${colourName(colour)}}{HTML}{${hex.slice(1).toUpperCase()}}`;
    });
}

/** Everything is stated, so that the picture looks the same under any `compat` level of the paper around it. */
function sharedStyle(em: number): string[] {
  const [ink, muted, grid] = (['ink', 'muted', 'grid'] as const).map(colourName);
  const hairline = `line width=${length(em / 14)}`;
  const options = [
    'anchor=north west, scale only axis, enlargelimits=false, scaled ticks=false, clip=false, unbounded coords=jump',
    `axis lines*=left, axis line style={${muted}, ${hairline}}, grid style={${grid}, ${hairline}}`,
    'tick style={draw=none}, xminorticks=false, yminorticks=false',
    `tick label style={text=${muted}, font=${font(0.92 * em)}, inner xsep=${length(0.2 * em)}, inner ysep=${length(0.45 * em)}}`,
    `every axis label/.style={text=${ink}, anchor=base, inner sep=0pt}`,
    `every axis title/.style={text=${ink}, anchor=base, inner sep=0pt, at={(0.5,1)}, yshift=${length(0.8 * em)}, font=${font(em)}\\bfseries\\boldmath}`,
    `legend cell align=left, legend style={draw=none, fill=none, text=${ink}, anchor=south, inner sep=0pt, nodes={inner xsep=${length(0.4 * em)}, inner ysep=${length(0.2 * em)}}, /tikz/every even column/.append style={column sep=${length(0.6 * em)}}}`,
  ];
  return ['\\pgfplotsset{saddlepanel/.style={', ...options.map((option) => `  ${option},`), '}}'];
}

function axisOptions(name: 'x' | 'y', axis: Axis, scale: TexScale, ticks: Tick[], em: number): string[] {
  const labels = ticks.map(({ label }) =>
    labelTex({ ...label, text: shortened(label.text, 0.92 * em, NAME_EMS * em) }),
  );
  const places = ticks.map(({ at }) => scale.written(scale.pixelOf(at)));
  return [
    `${name}mode=${scale.log ? 'log' : 'linear'}, ${name}min=${scale.written(0)}, ${name}max=${scale.written(scale.pixels)}${axis.ticks ? '' : `, ${name}majorgrids`}`,
    ticks.length === 0
      ? `${name}tick=\\empty`
      : `${name}tick={${places.join(',')}}, ${name}ticklabels={${labels.map((label) => `{{}${label}}`).join(',')},}`,
    `${name}label={${labelTex(axis.label)}}`,
  ];
}

/** A position as shares of the plotting area, from pixels on the panel. */
function relativeTo({ left, right, top, bottom }: Rectangle, x: number, y: number): string {
  return `(axis description cs:${rounded((x - left) / (right - left))},${rounded((bottom - y) / (bottom - top))})`;
}

function axisEnvironment(
  panel: Panel,
  placing: Placing,
  grain: number,
  legend: (TexLegend & { centre: number }) | null,
): TexMark {
  const { em } = placing;
  const { area, xTicks, yTicks, slanted } = layOutPanel(panel, placing, em);
  const [x, y] = [texScale(panel.x, area.right - area.left), texScale(panel.y, area.bottom - area.top)];
  const [centre, middle] = [(area.left + area.right) / 2, (area.top + area.bottom) / 2];
  const corner = `(${length(placing.left + area.left)},${length(-placing.top - area.top)})`;
  const options = [
    `saddlepanel, at={${corner}}, width=${length(x.pixels)}, height=${length(y.pixels)}`,
    ...axisOptions('x', panel.x, x, xTicks, em),
    ...axisOptions('y', panel.y, y, yTicks, em),
    `every axis x label/.style={at={${relativeTo(area, centre, placing.height - 0.45 * em)}}}`,
    `every axis y label/.style={at={${relativeTo(area, em, middle)}}, rotate=90}`,
  ];
  if (slanted) options.push('x tick label style={rotate=45, anchor=north east, inner sep=1pt}');
  if (panel.title) {
    options.push(`title={${labelTex({ ...panel.title, text: shortened(panel.title.text, em, x.pixels) })}}`);
  }
  if (legend?.lines.length) {
    options.push(`legend columns=${legend.columns}, legend style={at={${relativeTo(area, legend.centre, 0)}}}`);
  }
  const marks = panel.marks.map((mark) => texMark(mark, { x, y, em, grain }));
  const message = `\\node[text=${colourName('muted')}] at (rel axis cs:0.5,0.5) {${plainTex(panel.message ?? '')}};`;
  const lines = [
    '\\begin{axis}[',
    ...options.map((option) => `  ${option},`),
    ']',
    ...(legend?.lines ?? []),
    ...marks.flatMap((mark) => mark.lines),
    ...(panel.message ? [message] : []),
    '\\end{axis}',
  ];
  return { lines, load: loadOf(marks) };
}

function loadOf(parts: TexMark[]): number {
  return parts.reduce((sum, { load }) => sum + load, 0);
}
