// The editor's files, with a store and a dev server that a test can make fail.
import { EditorState } from '@codemirror/state';
import { afterEach, expect, test, vi } from 'vitest';
import { DocumentStore } from '../../engine/browser/editor/text/document-store.ts';

const PATH = 'levels/a.json';
afterEach(() => vi.unstubAllGlobals());

/** A file that has been edited from "old" to "new", and whose save has failed. */
async function afterFailedSave() {
  vi.stubGlobal('reportError', console.error);
  vi.stubGlobal('document', { baseURI: 'http://localhost/' });
  vi.stubGlobal('localStorage', { getItem: () => null, setItem() {}, removeItem() {} });
  const disk = { text: 'old', read: async () => new TextEncoder().encode(disk.text) };
  const server = { write: async () => ({ kind: 'failed', message: 'The disk is full.' }) };
  const documents = new DocumentStore(PATH, disk, server, {
    createState: (doc) => EditorState.create({ doc }),
    changed() {},
  });
  const file = await documents.open(PATH);
  documents.edit(file, file.changeTo('new'));
  await documents.save();
  expect(file).toMatchObject({ failure: 'The disk is full.', isUnsaved: true });
  return { documents, file, disk };
}

test('a failed save is reported for as long as there is something to save', async () => {
  const { documents, file } = await afterFailedSave();
  documents.edit(file, file.changeTo('newer'));
  documents.storeDrafts();
  expect(file.failure).toBe('The disk is full.');
  documents.edit(file, file.changeTo('old'));
  documents.storeDrafts();
  expect(file).toMatchObject({ failure: null, isUnsaved: false });
});

test('a failed save is forgotten once the text has reached the file by another way', async () => {
  const { documents, file, disk } = await afterFailedSave();
  disk.text = 'new';
  await documents.refresh([PATH]);
  expect(file).toMatchObject({ failure: null, isUnsaved: false });
});
