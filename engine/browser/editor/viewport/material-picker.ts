// Shows the level's materials as thumbnails. Clicking one applies it to the selected face or brush.
import type { Material } from '../../../world/world.ts';
import { element } from '../../ui/dom.ts';
import type { EditorCommands } from '../commands.ts';
import type { EditorState } from '../editor-state.ts';
import { materialThumbnailOf, replaceChildrenKeepingFocus } from '../widgets.ts';

export class MaterialPicker {
  readonly element = element('section', { className: 'gloam-materials', ariaLabel: 'Materials', hidden: true });
  private readonly filter = element('input', { type: 'search', placeholder: 'Find', ariaLabel: 'Find a material' });
  private readonly allFacesCheckbox = element('input', { type: 'checkbox' });
  private readonly list = element('div');
  /** The materials that the thumbnails were last built from. */
  private listed: Material[] | null = null;

  constructor(
    private readonly state: EditorState,
    private readonly commands: EditorCommands,
  ) {
    this.filter.oninput = (): void => this.show();
    const header = element('header', {}, this.filter, element('label', {}, this.allFacesCheckbox, ' All faces'));
    this.element.append(header, this.list);
  }

  show(): void {
    const { materials, tools, selection, session } = this.state;
    this.element.hidden = !tools.showsMaterials;
    if (!tools.showsMaterials) return;
    if (materials !== this.listed) {
      const named = materials.filter(({ name }) => session.parsed?.library.materials.has(name));
      const { scrollTop } = this.list;
      replaceChildrenKeepingFocus(this.list, () =>
        named.toSorted((a, b) => a.name.localeCompare(b.name)).map((each) => this.tileOf(each)),
      );
      this.list.scrollTop = scrollTop;
    }
    this.listed = materials;
    const query = this.filter.value.trim().toLowerCase();
    for (const tile of this.list.querySelectorAll('button')) {
      tile.hidden = !tile.title.toLowerCase().includes(query);
      tile.ariaPressed = `${tile.title === selection?.face?.material}`;
    }
  }

  private tileOf(material: Material): HTMLElement {
    const { name } = material;
    const onclick = (): void => this.commands.applyMaterial(name, this.allFacesCheckbox.checked);
    return element(
      'button',
      { type: 'button', title: name, onclick },
      materialThumbnailOf(material),
      element('span', {}, name),
    );
  }
}
