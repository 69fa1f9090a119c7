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
  const desk = new DocumentStore(PATH, disk, server, { stateOf: (doc) => EditorState.create({ doc }), changed() {} });
  const file = await desk.open(PATH);
  desk.edit(file, file.stepTo('new'));
  await desk.save();
  expect(file).toMatchObject({ failure: 'The disk is full.', isUnsaved: true });
  return { desk, file, disk };
}

test('a failed save is told of for as long as there is something to save', async () => {
  const { desk, file } = await afterFailedSave();
  desk.edit(file, file.stepTo('newer'));
  desk.keepDrafts();
  expect(file.failure).toBe('The disk is full.');
  desk.edit(file, file.stepTo('old'));
  desk.keepDrafts();
  expect(file).toMatchObject({ failure: null, isUnsaved: false });
});

test('a failed save is forgotten once the text has reached the file by another way', async () => {
  const { desk, file, disk } = await afterFailedSave();
  disk.text = 'new';
  await desk.refresh([PATH]);
  expect(file).toMatchObject({ failure: null, isUnsaved: false });
});
