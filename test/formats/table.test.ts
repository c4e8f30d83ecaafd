import { describe, expect, it } from 'vitest';
import { bytesOf, readTable } from './helpers';

const read = (text) => readTable(typeof text === 'string' ? bytesOf(text) : text, 'small.csv');
const valuesOf = ({ columns }) => columns.map((column) => [...column]);
const CLEAN = 'a,b\n1.5,2000\n-3,4.25\n5,6\n';
const VALUES = [
  [1.5, -3, 5],
  [2000, 4.25, 6],
];

describe('the table reader', () => {
  it.each([
    ['commas', CLEAN],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['bars', CLEAN.replaceAll(',', '|')],
    ['aligned spaces', CLEAN.replaceAll(',', '   ')],
    ['semicolons and decimal commas', 'a;b\n1,5;2.000\n-3;4,25\n5;6'],
    ['spaces and decimal commas', 'a b\n1,5 2000\n-3 4,25\n5 6'],
    ['quotes and thousands separators', '"a", "b"\n"1.5", "2,000"\n-3,4.25\n5,6'],
    ['currency and accounting signs', "a;b\n$1.50;CHF 2'000\n($3.00);4.25 €\n$5;6"],
    ['percent signs', 'a,b\n150%,2000\n−300 %,4.25\n500%,6'],
    ['a sep= line', `sep=:\n${CLEAN.replaceAll(',', ':')}`],
    ['titles and a footnote', `Survey, second wave\nMade in 2024\n\n${CLEAN}\nSource: our own`],
    ['a title padded with commas', `Survey,\n,\n${CLEAN}`],
    ['a row of units', CLEAN.replace('\n', '\n(kg),(m)\n')],
    ["NumPy's commented header", `# ${CLEAN.replaceAll(',', ' ')}`],
    ['empty rows and old Mac line ends', CLEAN.replaceAll('\n', '\r,\r\r')],
    ['a repeated header', CLEAN.replace('5,6', 'a,b\n5,6')],
    ['a trailing delimiter', CLEAN.replaceAll('\n', ',\n')],
    ['an index column', ',a,b\n0,1.5,2000\n1,-3,4.25\n2,5,6'],
    ["R's row names", 'a b\n"1" 1.5 2000\n"2" -3 4.25\n"3" 5 6'],
    ['a date column', 'day,a,b\n31/01/2024,1.5,2000\n01/02/2024,-3,4.25\n02/02/2024,5,6'],
    ['a named totals row', `${CLEAN}Total,2010.25`],
    ['an unnamed totals row', `${CLEAN}3.5,2010.25`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(CLEAN.replace('2000', '\x802000'), 'latin1')],
  ])('gives the clean result with %s', (_, text) => {
    const table = read(text);
    expect([table.names, valuesOf(table), table.rowCount]).toEqual([['a', 'b'], VALUES, 3]);
  });

  it('numbers the columns when there is no header', () => {
    const table = read(CLEAN.slice(4));
    expect([table.names, valuesOf(table)]).toEqual([['column 1', 'column 2'], VALUES]);
  });

  it('takes a run of years or of numbers from 0 as names', () => {
    expect(read('land,2019,2020\nPeru,5,7\nChad,6,9').names).toEqual(['2019', '2020']);
    expect(read('0,1,2\n5,7,1\n6,9,3').names).toEqual(['0', '1', '2']);
  });

  it('takes Max for a summary only at the foot of the table', () => {
    expect(valuesOf(read('name,a\nMax,1\nBo,3\nMean,2'))).toEqual([[1, 3]]);
  });

  it('tells equal names apart', () => expect(read('a,a\n1,2').names).toEqual(['a', 'a (2)']));

  it('gives NaN for blank cells and keeps text columns', () => {
    const table = read('a,b,town\n,1,"Lima, Peru"\nNA,2,Oslo\n3,#N/A,Rome\n4,5,Bern');
    expect(valuesOf(table)).toEqual([
      [NaN, NaN, 3, 4],
      [1, 2, NaN, 5],
    ]);
    expect(table.textColumns).toEqual([{ name: 'town', values: ['Lima, Peru', 'Oslo', 'Rome', 'Bern'] }]);
  });

  it('says which rows and columns it used and which it left out', () => {
    expect(read('Survey\nid,a,b\n7,1,2\n8,3,5\nTotal,4,7').notices).toEqual([
      'Took the column names from line 2.',
      'Left out line 1: titles, notes or rows without numbers.',
      'Left out line 5: totals or other summaries.',
      'Used 2 rows from line 3 to line 4, and 2 columns: "a", "b".',
      'Left out 1 column (row numbers or identifiers): "id".',
    ]);
  });

  it.each([
    ['a typo', CLEAN.replace('4.25', '4.2S'), /Line 3: "4.2S" in the column "b" is not a number/],
    ['a typo in the first row', CLEAN.replace('2000', '2OOO'), /Line 2: "2OOO"/],
    ['a typo in the last row', CLEAN.replace('5,6', 'five,6'), /Line 4: "five"/],
    ['a typo in the only number of the last row', 'name,a\nAl,1\nBo,2\nCy,3x', /Line 4: "3x"/],
    ['a typo in the first row with no header', CLEAN.slice(4).replace('2000', '2OOO'), /Line 1: "2OOO"/],
    ['a typo below a cell of two lines', 'a,b\n1,"two\nlines"\n2,x\n3?,y\n4,z', /Line 5: "3\?"/],
    ['an ambiguous separator', 'a;b\n1,234;5\n2,345;6', /Line 2: "1,234" .* could be 1234 or 1.234/],
    ['mixed decimal marks', 'a;b\n1.5;1\n2,5;1\n3.5;1', /Line 3: .* mixes decimal points and commas/],
    ['a missing percent sign', 'a,b\n5%,1\n6,1', /Line 3: "6" has no percent sign/],
    ['a row that is too long', `${CLEAN}7,8,9`, /Line 5: found 3 cells/],
    ['decimal commas between commas', 'a,b\n1,5,2,5\n3,5,4,5', /Line 2: found 4 cells/],
    ['an unquoted name with a space', 'town a b\nRome 1 2\nNew York 3 4\nOslo 5 6', /Line 3: found 4 cells/],
    ['an open quote', 'a,b\n1,2\n3,"4\n5,6\n', /Line 3: a quotation mark/],
    ['a header alone', 'a,b\n', /no rows of numbers/],
    ['a NUL byte', 'a,b\n1,\0', /Line 2: found a NUL byte/],
    ['a workbook', 'PK\x03\x04', /workbook/],
  ])('refuses %s', (_, text, message) => expect(() => read(text)).toThrow(message));
});
