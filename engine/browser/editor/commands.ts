// What the editor's buttons, keys and clicks do to the selection. Each change is one step to undo.
import { anchoredNear, carried, flipped, turnedOn, withBasis } from '../../edit/align.ts';
import { additionOf, type Kind, type Spot } from '../../edit/create.ts';
import { type Face, withMaterial } from '../../edit/faces.ts';
import { append, duplicate, remove } from '../../edit/json-text.ts';
import { moved, turned } from '../../edit/move.ts';
import { placeOf, type Thing } from '../../edit/survey.ts';
import type { JsonPath } from '../../io/problems.ts';
import type { Basis } from '../../math/mapping.ts';
import { meanOf } from '../../math/polygon.ts';
import type { EditorState } from './editor-state.ts';
import type { FlyCamera } from './viewport/fly-camera.ts';

/** Degrees, for a key or a button. */
export const TURN_STEP = 15;
/** In metres: how far aside a copy goes, so that it can be seen. */
const COPY_STEP = 1;

export interface Commands {
  /** Selects the use of a prefab, or the entity, that the selection is part of. */
  selectParent(): void;
  /** Flies to the selection. */
  visit(): void;
  /** Turns the thing about the vertical, or with the texture tool its image. */
  turn(degrees: number): void;
  duplicate(): void;
  remove(): void;
  add(kind: Kind, spot: Spot): void;
  paint(material: string, isWhole: boolean): void;
  /** Turns `fit` on, or off if it is on already. */
  fit(fit: true | 'width' | 'height'): void;
  flip(along: 'S' | 'T'): void;
  resetAlignment(): void;
  /** Gives the selected face the alignment of another, as though the image were folded round to it. */
  carryFrom(from: Face): void;
  toggleGradients(): void;
}

export function commandsOf(bench: EditorState, flight: FlyCamera): Commands {
  const { game, session } = bench;

  /** `basis` has its P at the corner that the handles show. */
  function changeFace(edit: (face: Face, thing: Thing, basis: Basis) => Thing['json']): void {
    const { thing, face, point } = bench.selection ?? {};
    if (!thing || !face) game.notify('Click a surface first.');
    else bench.change(thing, edit(face, thing, anchoredNear(face.basis, point ?? meanOf(face.polygon))));
  }

  /** Makes an edit that adds a thing or takes one away, and selects what it added. */
  function changeText(path: string, edit: (text: string) => { text: string; path?: JsonPath }): void {
    const file = bench.fileFor(path);
    if (!file) return;
    const result = edit(file.text);
    session.desk?.edit(file, file.stepTo(result.text));
    bench.select(null);
    if (result.path) bench.selectSource({ file: file.path, path: result.path });
    else session.settle();
  }

  return {
    selectParent(): void {
      const { thing, point } = bench.selection ?? {};
      if (thing?.parent) bench.select({ thing: thing.parent, face: null }, point);
    },
    visit(): void {
      const { thing, face, point } = bench.selection ?? {};
      if (thing) flight.visit(point ?? (face ? meanOf(face.polygon) : placeOf(thing)));
    },
    turn(degrees: number): void {
      const { thing, face } = bench.selection ?? {};
      const json = thing && turned(thing, degrees);
      if (face && bench.tools.tool === 'texture') {
        changeFace((own, owner, basis) => withBasis(owner, own, turnedOn(basis, own.plane, degrees), true));
      } else if (json) bench.change(thing, json);
      else if (thing) game.notify('This has no way of facing. If it has brushes, turn those.');
    },
    duplicate(): void {
      const thing = bench.selection?.thing;
      if (!thing || thing.kind === 'cell') return;
      // Two things cannot share an id.
      const json = { ...moved(thing, [COPY_STEP, 0, 0]), id: undefined };
      changeText(thing.source.file, (text) => duplicate(text, thing.source.path, thing.json, json));
    },
    remove(): void {
      const thing = bench.selection?.thing;
      if (thing && thing.kind !== 'cell')
        changeText(thing.source.file, (text) => ({ text: remove(text, thing.source.path) }));
    },
    add(kind: Kind, spot: Spot): void {
      const { desk, outline } = session;
      if (!desk || !outline) return;
      const { list, json } = additionOf(kind, spot, bench.tools.grid, outline.level);
      changeText(desk.level, (text) => append(text, list, json));
    },
    paint(material: string, isWhole: boolean): void {
      const { thing, face } = bench.selection ?? {};
      if (thing?.kind === 'brush' && (isWhole || !face)) bench.change(thing, withMaterial(thing.json, material));
      else changeFace((own) => own.with({ material }));
    },
    fit(fit: true | 'width' | 'height'): void {
      changeFace((face, { kind, json }) => {
        const off = kind === 'brush' && json.fit ? false : undefined;
        return face.with({ fit: face.fit === fit ? off : fit });
      });
    },
    flip(along: 'S' | 'T'): void {
      changeFace((face, thing, basis) => withBasis(thing, face, flipped(basis, along), true));
    },
    resetAlignment(): void {
      changeFace((face) => face.with({ P: undefined, S: undefined, T: undefined, fit: undefined }));
    },
    carryFrom(from: Face): void {
      changeFace((face, thing) => {
        const basis = anchoredNear(carried(from.basis, from.plane, face.plane), meanOf(face.polygon));
        return withBasis(thing, face, basis);
      });
    },
    toggleGradients(): void {
      game.showOverlay(game.overlay === 'gradients' ? null : 'gradients');
      bench.announce();
    },
  };
}
