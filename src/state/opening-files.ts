// Decides what several files, or a folder, stand for: one problem with its data, or a suite.
import { messageOf } from '../core/errors';
import { byPath, describeOthers, HEAD_BYTES, isHidden, kindByName, looksLikeProblem } from '../experiment/collection';
import { modelTextIn } from '../formats/model-text';
import { ARRAYS_NAME, EXPERIMENT_NAME, openFile, TABLE_NAME, takesData } from './importing';
import { showAlert, showNotice } from './messages';
import type { FoundFile } from './suite-files';
import { useWorkbench } from './workbench';

async function* filesIn(folder: FileSystemDirectoryEntry, prefix: string): AsyncGenerator<FoundFile> {
  const reader = folder.createReader();
  // A reader gives its entries in batches, and ends with an empty one.
  for (let batch; (batch = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader))).length > 0;) {
    for (const entry of batch.filter(({ name }) => !isHidden(name))) {
      const path = `${prefix}/${entry.name}`;
      if (entry.isDirectory) yield* filesIn(entry as FileSystemDirectoryEntry, path);
      else yield { path, file: await fileOf(entry as FileSystemFileEntry) };
    }
  }
}

/** One that the browser will not hand over stands as an empty file, so that it is named and stops nothing. */
function fileOf(entry: FileSystemFileEntry): Promise<File> {
  return new Promise((resolve) => entry.file(resolve, () => resolve(new File([], entry.name))));
}

interface Sorted {
  problems: FoundFile[];
  /** Those of the problems that are models with a `data` line. */
  takingData: FoundFile[];
  unknown: FoundFile[];
}

async function sorted(found: FoundFile[]): Promise<Sorted> {
  const kinds: Sorted = { problems: [], takingData: [], unknown: [] };
  for (const each of found.toSorted(byPath)) {
    const kind = kindByName(each.path);
    if (kind === 'problem') kinds.problems.push(each);
    if (kind !== 'unknown') continue;
    const head = new Uint8Array(
      await each.file
        .slice(0, HEAD_BYTES)
        .arrayBuffer()
        .catch(() => []),
    );
    kinds[looksLikeProblem(head, each.path) ? 'problems' : 'unknown'].push(each);
    if (takesData(modelTextIn(head, each.path) ?? '')) kinds.takingData.push(each);
  }
  return kinds;
}

function isSuiteShown(): boolean {
  return useWorkbench.getState().page.name === 'suite';
}

/** Opens a model that came with its data and no other problem. Returns whether it did. */
async function openModelWithData(found: FoundFile[], { problems, takingData: [model] }: Sorted): Promise<boolean> {
  const data = found.find(({ path }) => ARRAYS_NAME.test(path)) ?? found.find(({ path }) => TABLE_NAME.test(path));
  if (!model || !data || problems.some((each) => each !== model && each !== data)) return false;
  const before = useWorkbench.getState().experiment;
  await openFile(model.file);
  if (useWorkbench.getState().experiment !== before) await openFile(data.file, 'model');
  return true;
}

async function open(given: (File | FileSystemDirectoryEntry)[]): Promise<void> {
  const found: FoundFile[] = [];
  for (const each of given) {
    if (each instanceof File) found.push({ path: each.webkitRelativePath || each.name, file: each });
    else for await (const file of filesIn(each, each.name)) found.push(file);
  }
  const hasFolder = given.some((each) => !(each instanceof File) || each.webkitRelativePath);
  if (!hasFolder && found.length === 1 && !isSuiteShown()) return openFile(found[0].file);
  const kinds = await sorted(found);
  const { problems, unknown } = kinds;
  if (await openModelWithData(found, kinds)) return;
  const saved = found.find(({ path }) => !path.includes('/') && EXPERIMENT_NAME.test(path));
  // A saved suite asks for the files beside it.
  if (saved && (problems.length <= 1 || (await isSuite(saved)))) {
    await openFile(saved.file);
    if (!isSuiteShown() || problems.length === 0) return;
  }
  if (problems.length === 0 && hasFolder)
    return showAlert('There is no problem in that folder: no MPS, QPS, LP, .mat or .npz file, and no model.');
  if (problems.length === 0 || (problems.length === 1 && !hasFolder && !isSuiteShown()))
    return openFile((problems[0] ?? found[0]).file);
  if (unknown.length > 0) showNotice(describeOthers(unknown.map(({ path }) => path)));
  await (await import('./suite')).addFiles(problems);
}

async function isSuite({ file }: FoundFile): Promise<boolean> {
  return /\{\s*"version":\s*\d+,\s*"suite":/.test(await file.text());
}

export async function openFiles(given: (File | FileSystemDirectoryEntry)[]): Promise<void> {
  showAlert(null);
  try {
    await open(given);
  } catch (error) {
    showAlert(`These files cannot be opened. ${messageOf(error)}`);
  }
}
