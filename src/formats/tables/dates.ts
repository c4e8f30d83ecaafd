/** Milliseconds since 1970 for each order of the fields. A reading is NaN where that order gives no date. */
export type DateReadings = [dayFirst: number, monthFirst: number];

const MONTHS = [
  'jan',
  'feb',
  'm(?:ar|är|rz)',
  'apr',
  'ma[yi]',
  'jun',
  'jul',
  'aug',
  'sep',
  'o[ck]t',
  'nov',
  'de[cz]',
].map((start) => new RegExp(`^${start}`, 'i'));
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const TIME = /,?[T ](\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([AP]M)? ?(?:Z|UTC|GMT|[+-]\d\d:?\d\d)?$/i;
const LONGEST_DATE = 60;

/** Null when the cell is no date. Dates only put rows in order, so time zones are ignored. */
export function readDate(cell: string): DateReadings | null {
  if (cell.length > LONGEST_DATE) return null;
  const time = TIME.exec(cell);
  const days = readDay((time ? cell.slice(0, time.index) : cell).replace(WEEKDAY, ''));
  if (days.every(Number.isNaN)) return null;
  if (!time) return days;
  const [, hour, minute, second = '0', half] = time;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const offset = 1000 * (3600 * hours + 60 * Number(minute) + Number(second));
  return [days[0] + offset, days[1] + offset];
}

function readDay(text: string): DateReadings {
  const numeric = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/.exec(text);
  if (numeric) {
    const [, first, , second, year] = numeric;
    return [timeOf(year, Number(second), Number(first)), timeOf(year, Number(first), Number(second))];
  }
  const time = readUnambiguousDay(text);
  return [time, time];
}

function readUnambiguousDay(text: string): number {
  const yearFirst =
    /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(text) ??
    /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text) ??
    /^(\d{4})[-/M](\d{1,2})$/.exec(text) ??
    /^(\d{4})年(\d{1,2})月(\d{1,2})日$/.exec(text);
  if (yearFirst) return timeOf(yearFirst[1], Number(yearFirst[2]), Number(yearFirst[3] ?? 1));
  const monthYear = /^(\d{1,2})[-/](\d{4})$/.exec(text);
  if (monthYear) return timeOf(monthYear[2], Number(monthYear[1]), 1);
  const quarter = /^(\d{4})[- ]?Q([1-4])$/i.exec(text.replace(/^(Q\d)[- ]?(\d{4})$/i, '$2$1'));
  if (quarter) return timeOf(quarter[1], 3 * Number(quarter[2]), 1);
  const named =
    /^(?<day>\d{1,2})(?:st|nd|rd|th|\.)?[-/ ]?(?<month>\p{L}{3,9})[.,]?[-/ ]?(?<year>\d{4}|\d\d)$/u.exec(text) ??
    /^(?<month>\p{L}{3,9})\.?[-/ ](?:(?<day>\d{1,2})(?:st|nd|rd|th)?,?[-/ ])?(?<year>\d{4}|\d\d)$/u.exec(text);
  if (!named) return NaN;
  const { year, month, day = '1' } = named.groups!;
  return timeOf(year, MONTHS.findIndex((pattern) => pattern.test(month)) + 1, Number(day));
}

function timeOf(year: string, month: number, day: number): number {
  const century = year.length === 4 ? 0 : Number(year) < 50 ? 2000 : 1900;
  const date = new Date(Date.UTC(century + Number(year), month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : NaN;
}
