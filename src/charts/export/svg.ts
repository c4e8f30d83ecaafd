import type { Experiment } from '../../experiment/experiment';
import { experimentToSvgMetadata } from '../../experiment/file';
import { serialise } from '../draw/svg';
import type { Figure } from '../figure';
import { drawSheet, type PageSize } from './sheet';

/** A standalone SVG file. It carries its experiment, so that dropping it on the page restores that. */
export function figureToSvg(figure: Figure, size: PageSize, experiment: Experiment): string {
  const drawing = serialise(drawSheet(figure, size).svg).slice(0, -'</svg>'.length);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${drawing}\n${experimentToSvgMetadata(experiment)}\n</svg>\n`;
}
