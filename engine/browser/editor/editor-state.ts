// The editor's selection and tool settings. It keeps the selection and the text in step: selecting an object moves the
// text cursor to its JSON, and moving the cursor selects the object there. CodeMirror has an unrelated class with the
// same name, which text/ imports as `CodeMirrorState`.
import { EditorView } from '@codemirror/view';
import { type EditableFace, editableFacesOf } from '../../edit/faces.ts';
import { pathAtOffset, rangeAtPath } from '../../edit/json-text.ts';
import { type LevelObject, objectPositionOf } from '../../edit/level-objects.ts';
import type { NewObjectKind } from '../../edit/new-objects.ts';
import { isSourceWithin, type PickedObject, pickSource } from '../../edit/pick.ts';
import type { JsonSource } from '../../io/problems.ts';
import { add, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Material } from '../../world/world.ts';
import type { GameHandle } from '../game.ts';
import { setSourceHighlight } from './text/decorations.ts';
import type { OpenFile } from './text/open-file.ts';
import type { TextSession } from './text/text-session.ts';
import { UndoGroup } from './text/undo-group.ts';

/** The sizes of the snapping grid that the user can choose, in metres. */
export const GRID_SIZES = [1 / 64, 1 / 32, 0.05, 0.1, 0.125, 0.25, 0.5, 1, 2];

/** The selected object, as the last valid parse of the text describes it. */
export interface WorldSelection {
  object: LevelObject;
  /** All of the object's faces. */
  faces: EditableFace[];
  /** The selected face, or null if the object is selected as a whole. */
  face: EditableFace | null;
  /** The point in the world that was clicked, if any. The handles are placed near it. */
  point: Vec3 | null;
}

/** The user's choices in the toolbars. */
export interface ToolSettings {
  tool: 'shape' | 'texture';
  /** The size of the snapping grid, in metres. */
  grid: number;
  /**
   * What the next click on a surface does: add an object there, or carry a face's texture alignment on to it. If this
   * is null, a click only selects.
   */
  pendingClick: { action: 'add'; kind: NewObjectKind } | { action: 'carry'; from: EditableFace } | null;
  showsMaterials: boolean;
}

export class EditorState {
  tools: ToolSettings = { tool: 'shape', grid: 0.25, pendingClick: null, showsMaterials: false };
  selection: WorldSelection | null = null;
  /** Increases with every change that the viewport or the toolbars should show. */
  revision = 0;
  onChange: () => void = (): void => {};

  constructor(
    readonly game: GameHandle,
    readonly session: TextSession,
    private readonly eye: () => Vec3,
  ) {
    session.onSynced = (isCursorMoved: boolean): void => {
      this.refreshSelection();
      if (isCursorMoved) this.selectAtCursor();
      this.highlightSelectionInText();
      this.notifyChange();
    };
  }

  get objects(): LevelObject[] {
    return this.session.parsed?.objects ?? [];
  }

  get materials(): Material[] {
    return this.game.level?.world.materials ?? [];
  }

  notifyChange(): void {
    this.revision++;
    this.onChange();
  }

  setTools(changes: Partial<ToolSettings>): void {
    this.tools = { ...this.tools, ...changes };
    this.notifyChange();
  }

  /** Selects an object, or nothing if `picked` is null, and scrolls the text to the object's JSON. */
  select(picked: PickedObject | null, point: Vec3 | null = null): void {
    this.setSelection(picked, point);
    const { pane, documents } = this.session;
    const source = this.selection?.face?.source ?? picked?.object.source;
    const file = source && documents?.fileAt(source.file);
    if (documents && file) {
      pane.show(documents, file);
      const anchor = rangeAtPath(file.text, source.path).from;
      documents.edit(file, { selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    }
    this.highlightSelectionInText();
    this.notifyChange();
  }

  /** Waits until the text has been parsed, and then selects the object that is defined at `source`. */
  async selectSource(source: JsonSource): Promise<void> {
    await this.session.sync();
    this.select(pickSource(this.objects, source, '', this.eye(), this.materials));
  }

  /** Shows a file in the text pane and returns it. If the text has an error, notifies the user and returns null. */
  fileToEdit(path: string): OpenFile | null {
    const { documents, pane, isParseCurrent } = this.session;
    const file = documents?.fileAt(path);
    if (documents && file && isParseCurrent) {
      pane.show(documents, file);
      return file;
    }
    this.game.notify('The text has an error. Mend it, or undo, and the handles will work again.');
    return null;
  }

  /** Starts a series of changes to an object that undo as one step. Returns null if the text has an error. */
  beginUndoGroup(object: LevelObject): UndoGroup | null {
    const file = this.fileToEdit(object.source.file);
    return file && this.session.documents && new UndoGroup(this.session.documents, file, object);
  }

  /** Replaces an object's JSON, as one undo step. */
  setJson(object: LevelObject, json: LevelObject['json']): void {
    const undoGroup = this.beginUndoGroup(object);
    undoGroup?.set(json);
    undoGroup?.end();
    this.session.sync();
  }

  private setSelection(picked: PickedObject | null, point: Vec3 | null): void {
    const faces = picked ? editableFacesOf(picked.object, this.materials) : [];
    this.selection = picked && { object: picked.object, faces, face: faces[picked.face ?? -1] ?? null, point };
  }

  /** Finds the selected object again after the text has been parsed, because each parse creates new objects. */
  private refreshSelection(): void {
    if (!this.selection) return;
    const { object: old, faces, face, point } = this.selection;
    const object = this.objects.find(({ key }) => key === old.key);
    const movedPoint =
      object && point && faces.length === 0
        ? add(point, subtract(objectPositionOf(object), objectPositionOf(old)))
        : point;
    this.setSelection(object ? { object, face: face && faces.indexOf(face) } : null, movedPoint);
  }

  /** Selects the object, or the face, whose JSON contains the text cursor. */
  private selectAtCursor(): void {
    const { file } = this.session.pane;
    if (!file || !this.session.isParseCurrent) return;
    const source = { file: file.path, path: pathAtOffset(file.text, file.state.selection.main.head) };
    const { object, face, point } = this.selection ?? {};
    const picked = pickSource(this.objects, source, object?.key ?? '', this.eye(), this.materials);
    const isSame = picked !== null && picked.object === object;
    // Several faces may share one JSON entry. While the cursor is in that entry, keep the face that was clicked.
    if (isSame && face && isSourceWithin(source, face.source) && face.source.path.length > object.source.path.length)
      return;
    if (!isSame || picked.face !== null) this.setSelection(picked, isSame ? (point ?? null) : null);
  }

  private highlightSelectionInText(): void {
    const { documents, isParseCurrent } = this.session;
    const { object, face } = this.selection ?? {};
    // A cell's JSON can be pages long, so only its selected face is highlighted.
    const source = (object?.kind === 'cell' && face ? face : object)?.source;
    for (const file of documents && isParseCurrent ? documents.files : []) {
      documents?.edit(file, {
        effects: setSourceHighlight.of(source?.file === file.path ? rangeAtPath(file.text, source.path) : null),
      });
    }
  }
}
