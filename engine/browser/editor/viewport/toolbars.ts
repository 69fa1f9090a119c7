// The controls over the viewport: the toolbar along the top, with the material picker and the selection card below it.
import type { Rules } from '../../../ecs/core/simulation.ts';
import { mergedTypesOf } from '../../../edit/json-schema.ts';
import type { NewObjectKind } from '../../../edit/new-objects.ts';
import { element } from '../../ui/dom.ts';
import type { EditorCommands } from '../commands.ts';
import { type EditorState, GRID_SIZES } from '../editor-state.ts';
import { buttonGroup, replaceChildrenKeepingFocus, toggleButton, withTooltip } from '../widgets.ts';
import { MaterialPicker } from './material-picker.ts';
import { SelectionCard } from './selection-card.ts';

export class Toolbars {
  readonly element = element('div', { className: 'gloam-tools' });
  private readonly bar = element('div', { className: 'gloam-bar', role: 'toolbar', ariaLabel: 'Tools' });
  private readonly card: SelectionCard;
  private readonly picker: MaterialPicker;
  private barSignature = '';

  constructor(
    private readonly rules: Rules,
    private readonly state: EditorState,
    private readonly commands: EditorCommands,
    private readonly focusViewport: () => void,
  ) {
    this.picker = new MaterialPicker(state, commands);
    this.card = new SelectionCard(rules, state, commands);
    this.element.append(this.bar, this.picker.element, this.card.element);
    // A click keeps the focus on the viewport, so that Space flies up instead of pressing the button again.
    this.element.onmousedown = (event: MouseEvent): void => {
      if (!(event.target as Element).closest('button')) return;
      event.preventDefault();
      focusViewport();
    };
    state.onChange = (): void => this.show();
  }

  private show(): void {
    const { state } = this;
    const prefabs = [...(state.session.parsed?.library.prefabs.keys() ?? [])].sort();
    // Rebuilding the bar would close an open drop-down list, so it is rebuilt only when its contents change.
    const signature = JSON.stringify([
      state.tools.tool,
      state.tools.grid,
      state.tools.showsMaterials,
      state.game.overlay,
      prefabs,
    ]);
    if (signature !== this.barSignature) replaceChildrenKeepingFocus(this.bar, () => this.barControls(prefabs));
    this.barSignature = signature;
    this.card.show();
    this.picker.show();
  }

  private barControls(prefabs: string[]): Node[] {
    const { state, commands } = this;
    const { tool, grid, showsMaterials } = state.tools;
    const grids = GRID_SIZES.map(
      (size) => new Option(`Grid ${size < 0.05 ? `1/${1 / size}` : size} m`, `${size}`, false, size === grid),
    );
    const gridList = element(
      'select',
      { ariaLabel: 'Grid', title: '[ and ]. Hold Alt in a drag for no grid.' },
      ...grids,
    );
    gridList.onchange = (): void => state.setTools({ grid: Number(gridList.value) });
    return [
      buttonGroup(
        toggleButton(
          'Shape',
          tool === 'shape',
          () => state.setTools({ tool: 'shape', pendingClick: null }),
          'Move and resize (1)',
        ),
        toggleButton(
          'Texture',
          tool === 'texture',
          () => state.setTools({ tool: 'texture', pendingClick: null }),
          'Drag P, S and T (2)',
        ),
      ),
      toggleButton(
        'Materials',
        showsMaterials,
        () => state.setTools({ showsMaterials: !showsMaterials }),
        'Pick a material (M)',
      ),
      this.addMenu(prefabs),
      gridList,
      toggleButton(
        'Gradients',
        state.game.overlay === 'gradients',
        commands.toggleGradients,
        'Show how s and t change across the screen (G)',
      ),
    ];
  }

  private addMenu(prefabs: string[]): HTMLElement {
    const { state } = this;
    const kinds: NewObjectKind[] = [];
    const option = (label: string, kind: NewObjectKind): HTMLOptionElement =>
      new Option(label, `${kinds.push(kind) - 1}`);
    const group = (label: string, options: HTMLOptionElement[]): HTMLElement | false =>
      options.length > 0 && element('optgroup', { label }, ...options);
    const hasBrushes = !state.session.parsed?.level.cells;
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
        types.map((type) => withTooltip(option(type.name, { is: 'entity', type }), type.description)),
      ),
      group(
        'Prefabs',
        prefabs.map((name) => option(name, { is: 'prefab', name })),
      ),
    );
    list.onchange = (): void => {
      const kind = kinds[Number(list.value)];
      list.value = '';
      this.focusViewport();
      state.setTools({ pendingClick: { action: 'add', kind } });
    };
    return list;
  }
}
