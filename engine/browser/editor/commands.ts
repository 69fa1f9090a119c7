// The commands that the editor's buttons, keys and clicks run on the selection. Each edit is one undo step.

import { type EditableFace, withMaterial } from '../../edit/faces.ts';
import { appendToList, duplicateEntry, removeEntry } from '../../edit/json-text.ts';
import { type LevelObject, objectPositionOf } from '../../edit/level-objects.ts';
import { type NewObjectKind, newEntryOf, type SurfacePoint } from '../../edit/new-objects.ts';
import { anchorBasisNear, flipBasis, rotateBasis, withBasis, wrapBasisToPlane } from '../../edit/texture-alignment.ts';
import { moveObject, rotateObject } from '../../edit/transform-objects.ts';
import type { JsonPath } from '../../io/problems.ts';
import type { Basis } from '../../math/mapping.ts';
import { meanOf } from '../../math/polygon.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { EditorState } from './editor-state.ts';

/** The angle by which a key or a button rotates the selection, in degrees. */
export const TURN_STEP = 15;
/** How far a duplicate is moved from its original, in metres, so that it can be seen. */
const DUPLICATE_OFFSET = 1;

export interface EditorCommands {
  /** Selects the prefab instance or the entity that contains the selection. */
  selectParent(): void;
  flyToSelection(): void;
  /** Rotates the object about the vertical axis. With the texture tool, rotates the selected face's texture instead. */
  turn(degrees: number): void;
  duplicate(): void;
  remove(): void;
  add(kind: NewObjectKind, spot: SurfacePoint): void;
  /** Sets the selected face's material. Sets the whole brush's if `toAllFaces` is true or no face is selected. */
  applyMaterial(material: string, toAllFaces: boolean): void;
  /** Sets the selected face's `fit`, or turns it off if it already has that value. */
  toggleFit(fit: true | 'width' | 'height'): void;
  /** Mirrors the selected face's texture along one of its axes. */
  flip(along: 'S' | 'T'): void;
  /** Removes the selected face's P, S, T and `fit`. */
  resetAlignment(): void;
  /** Continues another face's texture alignment on to the selected face, as wallpaper wraps around a corner. */
  carryAlignmentFrom(from: EditableFace): void;
  /** Shows or hides the `gradients` overlay. */
  toggleGradients(): void;
}

export function createEditorCommands(state: EditorState, flyTo: (point: Vec3) => void): EditorCommands {
  const { game, session } = state;

  /**
   * Edits the selected face. `edit` returns the object's new JSON. The `basis` that it receives has P at the corner
   * where the handles are shown.
   */
  function changeFace(edit: (face: EditableFace, object: LevelObject, basis: Basis) => LevelObject['json']): void {
    const { object, face, point } = state.selection ?? {};
    if (!object || !face) game.notify('Click a surface first.');
    else state.setJson(object, edit(face, object, anchorBasisNear(face.basis, point ?? meanOf(face.polygon))));
  }

  /** Applies a text edit that adds or removes an object. If `edit` returns a `path`, the object there is selected. */
  function changeText(path: string, edit: (text: string) => { text: string; path?: JsonPath }): void {
    const file = state.fileToEdit(path);
    if (!file) return;
    const result = edit(file.text);
    session.documents?.edit(file, file.changeTo(result.text));
    state.select(null);
    if (result.path) state.selectSource({ file: file.path, path: result.path });
    else session.sync();
  }

  return {
    selectParent(): void {
      const { object, point } = state.selection ?? {};
      if (object?.parent) state.select({ object: object.parent, face: null }, point);
    },
    flyToSelection(): void {
      const { object, face, point } = state.selection ?? {};
      if (object) flyTo(point ?? (face ? meanOf(face.polygon) : objectPositionOf(object)));
    },
    turn(degrees: number): void {
      const { object, face } = state.selection ?? {};
      const json = object && rotateObject(object, degrees);
      if (face && state.tools.tool === 'texture') {
        changeFace((selectedFace, owner, basis) =>
          withBasis(owner, selectedFace, rotateBasis(basis, selectedFace.plane, degrees), true),
        );
      } else if (json) state.setJson(object, json);
      else if (object) game.notify('This has no way of facing. If it has brushes, turn those.');
    },
    duplicate(): void {
      const object = state.selection?.object;
      if (!object || object.kind === 'cell') return;
      // Two objects cannot have the same id.
      const json = { ...moveObject(object, [DUPLICATE_OFFSET, 0, 0]), id: undefined };
      changeText(object.source.file, (text) => duplicateEntry(text, object.source.path, object.json, json));
    },
    remove(): void {
      const object = state.selection?.object;
      if (object && object.kind !== 'cell')
        changeText(object.source.file, (text) => ({ text: removeEntry(text, object.source.path) }));
    },
    add(kind: NewObjectKind, spot: SurfacePoint): void {
      const { documents, parsed } = session;
      if (!documents || !parsed) return;
      const { list, json } = newEntryOf(kind, spot, state.tools.grid, parsed.level);
      changeText(documents.level, (text) => appendToList(text, list, json));
    },
    applyMaterial(material: string, toAllFaces: boolean): void {
      const { object, face } = state.selection ?? {};
      if (object?.kind === 'brush' && (toAllFaces || !face)) state.setJson(object, withMaterial(object.json, material));
      else changeFace((selectedFace) => selectedFace.with({ material }));
    },
    toggleFit(fit: true | 'width' | 'height'): void {
      changeFace((face, { kind, json }) => {
        // A face inherits its brush's `fit`, so turning that off needs an explicit false.
        const offValue = kind === 'brush' && json.fit ? false : undefined;
        return face.with({ fit: face.fit === fit ? offValue : fit });
      });
    },
    flip(along: 'S' | 'T'): void {
      changeFace((face, object, basis) => withBasis(object, face, flipBasis(basis, along), true));
    },
    resetAlignment(): void {
      changeFace((face) => face.with({ P: undefined, S: undefined, T: undefined, fit: undefined }));
    },
    carryAlignmentFrom(from: EditableFace): void {
      changeFace((face, object) => {
        const basis = anchorBasisNear(wrapBasisToPlane(from.basis, from.plane, face.plane), meanOf(face.polygon));
        return withBasis(object, face, basis);
      });
    },
    toggleGradients(): void {
      game.showOverlay(game.overlay === 'gradients' ? null : 'gradients');
      state.notifyChange();
    },
  };
}
