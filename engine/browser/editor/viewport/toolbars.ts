// The controls that lie over the picture: the tools along the top, with the materials and the selection's card under them.
import type { Rules } from '../../../ecs/core/simulation.ts';
import type { Kind } from '../../../edit/create.ts';
import { mergedTypesOf } from '../../../edit/json-schema.ts';
import { element } from '../../ui/dom.ts';
import type { Commands } from '../commands.ts';
import { type EditorState, GRIDS } from '../editor-state.ts';
import { captioned, joined, keepingFocus, toggle } from '../widgets.ts';
import { MaterialPicker } from './material-picker.ts';
import { SelectionCard } from './selection-card.ts';

export class Toolbars {
  readonly element = element('div', { className: 'gloam-tools' });
  private readonly bar = element('div', { className: 'gloam-bar', role: 'toolbar', ariaLabel: 'Tools' });
  private readonly card: SelectionCard;
  private readonly picker: MaterialPicker;
  private barShownFor = '';

  constructor(
    private readonly rules: Rules,
    private readonly bench: EditorState,
    private readonly commands: Commands,
    private readonly focusPicture: () => void,
  ) {
    this.picker = new MaterialPicker(bench, commands);
    this.card = new SelectionCard(rules, bench, commands);
    this.element.append(this.bar, this.picker.element, this.card.element);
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
    this.card.show();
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
      joined(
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
    const types = [...mergedTypesOf(this.rules).values()];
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
}
