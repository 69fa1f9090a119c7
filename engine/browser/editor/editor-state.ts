// The world half of the editor's state: what is selected and which tool is in hand, tied both ways to the text.
import { EditorView } from '@codemirror/view';
import type { Kind } from '../../edit/create.ts';
import { type Face, facesOf } from '../../edit/faces.ts';
import { pathAt, rangeOf } from '../../edit/json-text.ts';
import { isWithin, type Picked, pickSource } from '../../edit/pick.ts';
import { placeOf, type Thing } from '../../edit/survey.ts';
import type { JsonSource } from '../../io/problems.ts';
import { add, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Material } from '../../world/world.ts';
import type { GameHandle } from '../game.ts';
import type { OpenFile } from './text/open-file.ts';
import { markSource } from './text/text-marks.ts';
import type { Session } from './text/text-session.ts';
import { Stroke } from './text/undo-group.ts';

/** In metres. */
export const GRIDS = [1 / 64, 1 / 32, 0.05, 0.1, 0.125, 0.25, 0.5, 1, 2];

/** The selected thing, as the text now has it. */
export interface Selection {
  thing: Thing;
  faces: Face[];
  face: Face | null;
  /** Where it was clicked, which is where its handles gather. */
  point: Vec3 | null;
}

/** What the person has chosen in the toolbars. */
export interface Tools {
  tool: 'shape' | 'texture';
  grid: number;
  /** What the next click will do, if not select. */
  errand: { to: 'add'; kind: Kind } | { to: 'carry'; from: Face } | null;
  showsMaterials: boolean;
}

export class EditorState {
  tools: Tools = { tool: 'shape', grid: 0.25, errand: null, showsMaterials: false };
  selection: Selection | null = null;
  /** Rises with every change that the picture or the toolbars should show. */
  revision = 0;
  onChange: () => void = (): void => {};

  constructor(
    readonly game: GameHandle,
    readonly session: Session,
    private readonly eye: () => Vec3,
  ) {
    session.onSettled = (isCursorMoved: boolean): void => {
      this.reselect();
      if (isCursorMoved) this.followCursor();
      this.markText();
      this.announce();
    };
  }

  get things(): Thing[] {
    return this.session.outline?.things ?? [];
  }

  get materials(): Material[] {
    return this.game.level?.world.materials ?? [];
  }

  announce(): void {
    this.revision++;
    this.onChange();
  }

  use(changes: Partial<Tools>): void {
    this.tools = { ...this.tools, ...changes };
    this.announce();
  }

  /** Selects something in the world, and brings the text that made it into view. */
  select(picked: Picked | null, point: Vec3 | null = null): void {
    this.hold(picked, point);
    const { pane, desk } = this.session;
    const source = this.selection?.face?.source ?? picked?.thing.source;
    const file = source && desk?.fileAt(source.file);
    if (desk && file) {
      pane.show(desk, file);
      const anchor = rangeOf(file.text, source.path).from;
      desk.edit(file, { selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    }
    this.markText();
    this.announce();
  }

  /** Selects what is written at a source, once the outline has it. */
  async selectSource(source: JsonSource): Promise<void> {
    await this.session.settle();
    this.select(pickSource(this.things, source, '', this.eye(), this.materials));
  }

  /** The file to write a change in, now in view; or null, having said why not. */
  fileFor(path: string): OpenFile | null {
    const { desk, pane, isCurrent } = this.session;
    const file = desk?.fileAt(path);
    if (desk && file && isCurrent) {
      pane.show(desk, file);
      return file;
    }
    this.game.notify('The text has an error. Mend it, or undo, and the handles will work again.');
    return null;
  }

  /** Begins a run of changes to a thing. */
  stroke(thing: Thing): Stroke | null {
    const file = this.fileFor(thing.source.file);
    return file && this.session.desk && new Stroke(this.session.desk, file, thing);
  }

  /** Gives a thing new JSON, as one step. */
  change(thing: Thing, json: Thing['json']): void {
    const stroke = this.stroke(thing);
    stroke?.set(json);
    stroke?.end();
    this.session.settle();
  }

  private hold(picked: Picked | null, point: Vec3 | null): void {
    const faces = picked ? facesOf(picked.thing, this.materials) : [];
    this.selection = picked && { thing: picked.thing, faces, face: faces[picked.face ?? -1] ?? null, point };
  }

  /** Finds the selection again in a new outline. */
  private reselect(): void {
    if (!this.selection) return;
    const { thing: old, faces, face, point } = this.selection;
    const thing = this.things.find(({ key }) => key === old.key);
    const followed = thing && point && faces.length === 0 ? add(point, subtract(placeOf(thing), placeOf(old))) : point;
    this.hold(thing ? { thing, face: face && faces.indexOf(face) } : null, followed);
  }

  private followCursor(): void {
    const { file } = this.session.pane;
    if (!file || !this.session.isCurrent) return;
    const source = { file: file.path, path: pathAt(file.text, file.state.selection.main.head) };
    const { thing, face, point } = this.selection ?? {};
    const picked = pickSource(this.things, source, thing?.key ?? '', this.eye(), this.materials);
    const isSame = picked !== null && picked.thing === thing;
    // Several faces may share an entry, and the one that was clicked stays the one.
    if (isSame && face && isWithin(source, face.source) && face.source.path.length > thing.source.path.length) return;
    if (!isSame || picked.face !== null) this.hold(picked, isSame ? (point ?? null) : null);
  }

  private markText(): void {
    const { desk, isCurrent } = this.session;
    const { thing, face } = this.selection ?? {};
    // A cell may run to pages.
    const source = (thing?.kind === 'cell' && face ? face : thing)?.source;
    for (const file of desk && isCurrent ? desk.files : []) {
      desk?.edit(file, { effects: markSource.of(source?.file === file.path ? rangeOf(file.text, source.path) : null) });
    }
  }
}
