const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
const PLAIN = '0123456789−';

export function superscript(exponent: number): string {
  return [...String(exponent).replace('-', '−')].map((digit) => SUPERSCRIPTS[PLAIN.indexOf(digit)]).join('');
}

/** Splits text at its superscripts, which are set as raised digits because few fonts have them all. */
export function splitSuperscripts(text: string): { text: string; raised: boolean }[] {
  const lower = (part: string): string => [...part].map((digit) => PLAIN[SUPERSCRIPTS.indexOf(digit)]).join('');
  return text
    .split(new RegExp(`([${SUPERSCRIPTS}]+)`))
    .map((part, at) => ({ text: at % 2 ? lower(part) : part, raised: at % 2 === 1 }))
    .filter((part) => part.text !== '');
}

/** For people: 0.0123, 12,300 or 1.23×10⁻⁸. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : value > 0 ? '∞' : '−∞';
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size >= 1e-3 && size < 1e7) {
    const options = size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
    return formatter(options).format(value).replace('-', '−');
  }
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  return `${String(Number(mantissa)).replace('-', '−')}×10${superscript(Number(exponent))}`;
}

const formatters = new Map<string, Intl.NumberFormat>();

/** Making a formatter costs far more than using one. */
function formatter(options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const key = JSON.stringify(options);
  if (!formatters.has(key)) formatters.set(key, new Intl.NumberFormat('en', options));
  return formatters.get(key)!;
}
