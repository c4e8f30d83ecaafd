import { splitSuperscripts } from '../numbers';

/** An SVG element with literal attributes. The page turns it into React elements, and an export into text. */
export interface SvgNode {
  tag: string;
  attributes: Record<string, string | number | undefined>;
  children?: (SvgNode | string)[];
}

export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";

export function node(tag: string, attributes: SvgNode['attributes'], children?: SvgNode['children']): SvgNode {
  return { tag, attributes, children };
}

export function round(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}

export interface TextStyle {
  size: number;
  fill: string;
  anchor?: 'start' | 'middle' | 'end';
  bold?: boolean;
  /** Degrees clockwise about the anchor. */
  rotate?: number;
}

const RAISED = { size: 0.75, lift: 0.4 };

export function text(content: string, x: number, y: number, style: TextStyle): SvgNode {
  const { size, fill, anchor, bold, rotate } = style;
  const lift = round(RAISED.lift * size);
  const parts = splitSuperscripts(content).map((part, at) => {
    if (part.raised) return node('tspan', { dy: -lift, 'font-size': round(RAISED.size * size) }, [part.text]);
    return at === 0 ? part.text : node('tspan', { dy: lift }, [part.text]);
  });
  const transform = rotate ? `rotate(${rotate} ${round(x)} ${round(y)})` : undefined;
  const font = { 'font-size': round(size), 'font-weight': bold ? 'bold' : undefined };
  return node('text', { x: round(x), y: round(y), fill, 'text-anchor': anchor, transform, ...font }, parts);
}

/** An estimate that errs on the wide side, since layout must not depend on a browser. */
export function textWidth(content: string, size: number): number {
  let ems = 0;
  for (const character of content) {
    if (/[ .,:;|'()ijltfr⁰¹²³⁴-⁹⁻]/.test(character)) ems += 0.38;
    else ems += /[A-Zmw×−=+%\u2e80-\u{10ffff}]/u.test(character) ? 0.82 : 0.59;
  }
  return ems * size;
}

export function shortened(content: string, size: number, width: number): string {
  if (textWidth(content, size) <= width) return content;
  const characters = [...content].slice(0, 200);
  while (characters.length > 1 && textWidth(`${characters.join('')}…`, size) > width) characters.pop();
  return `${characters.join('')}…`;
}

/** Also replaces the control characters and lone surrogates that XML cannot hold at all. */
function escaped(content: string): string {
  return content
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function serialise(element: SvgNode | string): string {
  if (typeof element === 'string') return escaped(element);
  const { tag, attributes, children } = element;
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  const between = tag === 'g' || tag === 'svg' ? '\n' : '';
  return `<${tag}${written.join('')}${children ? `>${children.map(serialise).join(between)}</${tag}>` : '/>'}`;
}
