// The card at the foot of the picture: what is selected, what to beware of, and what can be done to it.
import type { Rules } from '../../../ecs/core/simulation.ts';
import { mergedTypesOf } from '../../../edit/json-schema.ts';
import { thingsAt } from '../../../edit/pick.ts';
import { lineageOf, titleOf } from '../../../edit/survey.ts';
import { nameOf } from '../../../io/paths.ts';
import { keyName } from '../../input/key-names.ts';
import { button, element } from '../../ui/dom.ts';
import { type Commands, TURN_STEP } from '../commands.ts';
import type { EditorState, Selection } from '../editor-state.ts';
import { command, joined, keepingFocus, strip, toggle } from '../widgets.ts';

const key = (name: string): HTMLElement => element('kbd', {}, name);
const note = (...words: (Node | string)[]): HTMLElement => element('p', {}, ...words);

export class SelectionCard {
  readonly element = element('section', { className: 'gloam-card', ariaLabel: 'Selection' });

  constructor(
    private readonly rules: Rules,
    private readonly bench: EditorState,
    private readonly commands: Commands,
  ) {}

  show(): void {
    keepingFocus(this.element, () => this.contents());
  }

  private contents(): Node[] {
    const { game, selection, tools, session } = this.bench;
    if (tools.errand) {
      const task =
        tools.errand.to === 'add'
          ? 'Click the surface to put it on.'
          : 'Click the surface to carry the alignment on to.';
      return [note(element('strong', {}, task), ' ', key('Esc'), ' cancels.')];
    }
    if (!session.isCurrent) return [note('The handles wait while the text has an error.')];
    if (!selection) {
      const keysFor = (...actions: string[]): HTMLElement[] =>
        actions.flatMap((action) => game.keysOf(action).slice(0, 1)).map((code) => key(keyName(code)));
      return [
        note(element('strong', {}, 'Click anything to reach the line that made it.')),
        note(
          'Right-drag to look. ',
          ...keysFor('forward', 'left', 'back', 'right'),
          ' fly, ',
          ...keysFor('jump', 'crouch'),
          ' rise and sink.',
        ),
      ];
    }
    const isTexturing = tools.tool === 'texture' && selection.face;
    const actions = isTexturing ? this.textureActions(selection) : this.shapeActions(selection);
    return [this.trail(selection), ...this.cautions(selection), strip(...actions)];
  }

  /** The way down to the selection, through prefabs and entities. Each step selects its own thing. */
  private trail({ thing, face, point }: Selection): HTMLElement {
    const steps = lineageOf(thing)
      .slice(0, -1)
      .flatMap((parent) => [
        command(
          titleOf(parent),
          () => this.bench.select({ thing: parent, face: null }, point),
          'Select this as a whole (U)',
        ),
        '›',
      ]);
    const side = face && element('span', {}, `${face.name}, ${face.material}`);
    return element(
      'div',
      { className: 'gloam-strip gloam-trail' },
      ...steps,
      element('strong', {}, titleOf(thing)),
      side,
    );
  }

  /** What an entity is for, and what an edit here would change beside the thing in sight, or why none can be made. */
  private cautions({ thing, face, faces }: Selection): HTMLElement[] {
    const { tools, things, session } = this.bench;
    const copies = thingsAt(things, thing.source).length;
    const sharing = face && tools.tool === 'texture' ? faces.filter(({ name }) => name === face.name).length : 1;
    const isBorrowed = thing.source.file !== session.desk?.level;
    const type = thing.kind === 'entity' ? mergedTypesOf(this.rules).get(thing.json.type) : undefined;
    const sentences = [
      type?.description,
      copies > 1 && `One line makes ${copies} of these, and a change shows in them all.`,
      isBorrowed && `It is written in ${nameOf(thing.source.file)}, which other levels may use too.`,
      sharing > 1 && `${sharing} faces share this entry, and its basis is projected on to each.`,
      thing.kind === 'cell' &&
        tools.tool === 'shape' &&
        'A cell must meet its neighbours exactly, so change its vertices in the text.',
    ].filter(Boolean);
    return sentences.length > 0 ? [element('p', { className: 'gloam-caution' }, sentences.join(' '))] : [];
  }

  private turners(): HTMLElement[] {
    return [
      command(`Turn ${TURN_STEP}°`, () => this.commands.turn(TURN_STEP), 'Anticlockwise (R)'),
      command(`−${TURN_STEP}°`, () => this.commands.turn(-TURN_STEP), 'Clockwise (Shift+R)'),
      command('90°', () => this.commands.turn(90), 'A quarter turn anticlockwise'),
    ];
  }

  private shapeActions({ thing }: Selection): HTMLElement[] {
    const { commands } = this;
    const visit = command('Go to it', commands.visit, 'Fly to where it can be seen (F)');
    if (thing.kind === 'cell') return [visit];
    const turns = thing.kind !== 'light' || thing.json.direction;
    return [
      ...(turns ? [joined(...this.turners())] : []),
      command('Duplicate', commands.duplicate, 'Ctrl+D'),
      command('Delete', commands.remove, 'Delete'),
      visit,
    ];
  }

  private textureActions({ face }: Selection): HTMLElement[] {
    const { commands, bench } = this;
    if (!face) return [];
    return [
      joined(
        toggle('Fit', face.fit === true, () => commands.fit(true), 'Stretch one repeat over the face'),
        toggle('Width', face.fit === 'width', () => commands.fit('width'), 'Fit its width, and keep the image’s shape'),
        toggle(
          'Height',
          face.fit === 'height',
          () => commands.fit('height'),
          'Fit its height, and keep the image’s shape',
        ),
      ),
      joined(...this.turners()),
      joined(
        button('Flip S', () => commands.flip('S')),
        button('Flip T', () => commands.flip('T')),
      ),
      command(
        'Carry…',
        () => bench.use({ errand: { to: 'carry', from: face } }),
        'Continue this alignment round a corner',
      ),
      command('Reset', commands.resetAlignment, 'Remove P, S, T and fit'),
    ];
  }
}
