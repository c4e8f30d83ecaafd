import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import { writeAtomically } from './files';
import { VERSION } from './package-files';

/** How the cells of a sweep or a suite are stored. */
export interface CellFormat<Cell, Outcome> {
  /** Equal keys mean equal outcomes. */
  keyOf(cell: Cell): string;
  /** Of the outcomes that are stored. One that may have a passing cause, such as a lack of memory, must not fit it. */
  schema: v.GenericSchema<unknown, Outcome>;
}

/** Finished cells, a file each, so that processes which share the folder need no lock. */
export class CellStore<Cell, Outcome> {
  constructor(
    readonly folder: string,
    private readonly format: CellFormat<Cell, Outcome>,
  ) {}

  /** A file that a crash of the machine left damaged counts as missing. */
  async read(cell: Cell): Promise<Outcome | undefined> {
    try {
      return v.parse(this.format.schema, JSON.parse(await readFile(this.pathOf(cell), 'utf8')));
    } catch {
      return undefined;
    }
  }

  async write(cell: Cell, outcome: Outcome): Promise<void> {
    if (v.is(this.format.schema, outcome)) await writeAtomically(this.pathOf(cell), `${JSON.stringify(outcome)}\n`);
  }

  private pathOf(cell: Cell): string {
    const hash = createHash('sha256')
      .update(`${VERSION} ${this.format.keyOf(cell)}`)
      .digest('hex');
    return join(this.folder, `${hash.slice(0, 32)}.json`);
  }
}
