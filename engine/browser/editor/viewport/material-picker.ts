// The level's materials as thumbnails. A click puts one on the selected face or brush.
import type { Material } from '../../../world/world.ts';
import { element } from '../../ui/dom.ts';
import type { Commands } from '../commands.ts';
import type { EditorState } from '../editor-state.ts';
import { keepingFocus, thumbnailOf } from '../widgets.ts';

export class MaterialPicker {
  readonly element = element('section', { className: 'gloam-materials', ariaLabel: 'Materials', hidden: true });
  private readonly filter = element('input', { type: 'search', placeholder: 'Find', ariaLabel: 'Find a material' });
  private readonly isWhole = element('input', { type: 'checkbox' });
  private readonly list = element('div');
  private listed: Material[] | null = null;

  constructor(
    private readonly bench: EditorState,
    private readonly commands: Commands,
  ) {
    this.filter.oninput = (): void => this.show();
    const top = element('header', {}, this.filter, element('label', {}, this.isWhole, ' All faces'));
    this.element.append(top, this.list);
  }

  show(): void {
    const { materials, tools, selection, session } = this.bench;
    this.element.hidden = !tools.showsMaterials;
    if (!tools.showsMaterials) return;
    if (materials !== this.listed) {
      const named = materials.filter(({ name }) => session.outline?.library.materials.has(name));
      const { scrollTop } = this.list;
      keepingFocus(this.list, () =>
        named.toSorted((a, b) => a.name.localeCompare(b.name)).map((each) => this.tileOf(each)),
      );
      this.list.scrollTop = scrollTop;
    }
    this.listed = materials;
    const wanted = this.filter.value.trim().toLowerCase();
    for (const tile of this.list.querySelectorAll('button')) {
      tile.hidden = !tile.title.toLowerCase().includes(wanted);
      tile.ariaPressed = `${tile.title === selection?.face?.material}`;
    }
  }

  private tileOf(material: Material): HTMLElement {
    const { name } = material;
    const onclick = (): void => this.commands.paint(name, this.isWhole.checked);
    return element(
      'button',
      { type: 'button', title: name, onclick },
      thumbnailOf(material),
      element('span', {}, name),
    );
  }
}
