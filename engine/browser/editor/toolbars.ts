// The controls that lie over the picture: the tools along the top, and a card for the selection along the bottom.
import type { Kind } from '../../edit/create.ts';
import { mergedTypesOf } from '../../edit/json-schema.ts';
import { thingsAt } from '../../edit/pick.ts';
import { lineageOf, titleOf } from '../../edit/survey.ts';
import { nameOf } from '../../level/paths.ts';
import { button, element } from '../chrome/dom.ts';
import { keyName } from '../input/key-names.ts';
import type { Commands } from './commands.ts';
import { TURN_STEP } from './keys.ts';
import type { Host } from './launcher.ts';
import { MaterialPicker } from './material-picker.ts';
import { captioned, keepingFocus, toggle } from './widgets.ts';
import { GRIDS, type Selection, type Workbench } from './workbench.ts';

const row = (...children: (Node | string | false | null)[]): HTMLElement =>
  element('div', { className: 'gloam-strip' }, ...children);
const key = (name: string): HTMLElement => element('kbd', {}, name);
const note = (...words: (Node | string)[]): HTMLElement => element('p', {}, ...words);

export class Toolbars {
  readonly element = element('div', { className: 'gloam-tools' });
  private readonly bar = element('div', { className: 'gloam-bar', role: 'toolbar', ariaLabel: 'Tools' });
  private readonly card = element('section', { className: 'gloam-card', ariaLabel: 'Selection' });
  private readonly picker: MaterialPicker;
  private barShownFor = '';

  constructor(
    private readonly host: Host,
    private readonly bench: Workbench,
    private readonly commands: Commands,
    private readonly focusPicture: () => void,
  ) {
    this.picker = new MaterialPicker(bench, commands);
    this.element.append(this.bar, this.picker.element, this.card);
    // A click leaves the keys with the picture, so that Space flies and does not press the button again.
    this.element.onmousedown = (event: MouseEvent): void => {
      if (!(event.target as Element).closest('button')) return;
      event.preventDefault();
      focusPicture();
    };
    bench.onChange = (): void => this.show();
  }

  private show(): void {
    const { bench } = this;
    const prefabs = [...(bench.session.outline?.library.prefabs.keys() ?? [])].sort();
    // A list that is open would shut if it were made again.
    const state = JSON.stringify([
      bench.tools.tool,
      bench.tools.grid,
      bench.tools.showsMaterials,
      bench.game.overlay,
      prefabs,
    ]);
    if (state !== this.barShownFor) keepingFocus(this.bar, () => this.tools(prefabs));
    this.barShownFor = state;
    keepingFocus(this.card, () => this.cardContents());
    this.picker.show();
  }

  private tools(prefabs: string[]): Node[] {
    const { bench, commands } = this;
    const { tool, grid, showsMaterials } = bench.tools;
    const grids = GRIDS.map(
      (size) => new Option(`Grid ${size < 0.05 ? `1/${1 / size}` : size} m`, `${size}`, false, size === grid),
    );
    const gridList = element(
      'select',
      { ariaLabel: 'Grid', title: '[ and ]. Hold Alt in a drag for no grid.' },
      ...grids,
    );
    gridList.onchange = (): void => bench.use({ grid: Number(gridList.value) });
    return [
      element(
        'span',
        { className: 'gloam-pair' },
        toggle('Shape', tool === 'shape', () => bench.use({ tool: 'shape', errand: null }), 'Move and resize (1)'),
        toggle(
          'Texture',
          tool === 'texture',
          () => bench.use({ tool: 'texture', errand: null }),
          'Drag P, S and T (2)',
        ),
      ),
      toggle('Materials', showsMaterials, () => bench.use({ showsMaterials: !showsMaterials }), 'Pick a material (M)'),
      this.adder(prefabs),
      gridList,
      toggle(
        'Gradients',
        bench.game.overlay === 'gradients',
        commands.toggleGradients,
        'Show how s and t change across the screen (G)',
      ),
    ];
  }

  private adder(prefabs: string[]): HTMLElement {
    const { bench } = this;
    const kinds: Kind[] = [];
    const option = (label: string, kind: Kind): HTMLOptionElement => new Option(label, `${kinds.push(kind) - 1}`);
    const group = (label: string, options: HTMLOptionElement[]): HTMLElement | false =>
      options.length > 0 && element('optgroup', { label }, ...options);
    const hasBrushes = !bench.session.outline?.level.cells;
    const types = [...mergedTypesOf(this.host.rules).values()];
    const list = element(
      'select',
      { ariaLabel: 'Add', className: 'gloam-adder' },
      new Option('Add…', ''),
      hasBrushes && option('Solid box', { is: 'solid' }),
      hasBrushes && option('Air box', { is: 'air' }),
      option('Light', { is: 'light' }),
      group(
        'Entities',
        types.map((type) => captioned(option(type.name, { is: 'entity', type }), type.description)),
      ),
      group(
        'Prefabs',
        prefabs.map((name) => option(name, { is: 'prefab', name })),
      ),
    );
    list.onchange = (): void => {
      const kind = kinds[Number(list.value)];
      list.value = '';
      this.focusPicture();
      bench.use({ errand: { to: 'add', kind } });
    };
    return list;
  }

  private cardContents(): Node[] {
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
    return [this.trail(selection), ...this.cautions(selection), row(...actions)];
  }

  /** The way down to the selection, through prefabs and entities. Each step selects its own thing. */
  private trail({ thing, face, point }: Selection): HTMLElement {
    const steps = lineageOf(thing)
      .slice(0, -1)
      .flatMap((parent) => [
        captioned(
          button(titleOf(parent), () => this.bench.select({ thing: parent, face: null }, point)),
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
    const type = thing.kind === 'entity' ? mergedTypesOf(this.host.rules).get(thing.json.type) : undefined;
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
      captioned(
        button(`Turn ${TURN_STEP}°`, () => this.commands.turn(TURN_STEP)),
        'Anticlockwise (R)',
      ),
      captioned(
        button(`−${TURN_STEP}°`, () => this.commands.turn(-TURN_STEP)),
        'Clockwise (Shift+R)',
      ),
      captioned(
        button('90°', () => this.commands.turn(90)),
        'A quarter turn anticlockwise',
      ),
    ];
  }

  private shapeActions({ thing }: Selection): HTMLElement[] {
    const { commands } = this;
    const visit = captioned(button('Go to it', commands.visit), 'Fly to where it can be seen (F)');
    if (thing.kind === 'cell') return [visit];
    const turns = thing.kind !== 'light' || thing.json.direction;
    return [
      ...(turns ? [element('span', { className: 'gloam-pair' }, ...this.turners())] : []),
      captioned(button('Duplicate', commands.duplicate), 'Ctrl+D'),
      captioned(button('Delete', commands.remove), 'Delete'),
      visit,
    ];
  }

  private textureActions({ face }: Selection): HTMLElement[] {
    const { commands, bench } = this;
    if (!face) return [];
    const pair = (...buttons: HTMLElement[]): HTMLElement => element('span', { className: 'gloam-pair' }, ...buttons);
    return [
      pair(
        toggle('Fit', face.fit === true, () => commands.fit(true), 'Stretch one repeat over the face'),
        toggle('Width', face.fit === 'width', () => commands.fit('width'), 'Fit its width, and keep the image’s shape'),
        toggle(
          'Height',
          face.fit === 'height',
          () => commands.fit('height'),
          'Fit its height, and keep the image’s shape',
        ),
      ),
      pair(...this.turners()),
      pair(
        button('Flip S', () => commands.flip('S')),
        button('Flip T', () => commands.flip('T')),
      ),
      captioned(
        button('Carry…', () => bench.use({ errand: { to: 'carry', from: face } })),
        'Continue this alignment round a corner',
      ),
      captioned(button('Reset', commands.resetAlignment), 'Remove P, S, T and fit'),
    ];
  }
}
