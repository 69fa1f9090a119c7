// The card at the bottom of the viewport. It names the selection, and shows notes about it and buttons that edit it.
import type { Rules } from '../../../ecs/core/simulation.ts';
import { mergedTypesOf } from '../../../edit/json-schema.ts';
import { ancestryOf, objectTitleOf } from '../../../edit/level-objects.ts';
import { objectsAtSource } from '../../../edit/pick.ts';
import { baseNameOf } from '../../../io/paths.ts';
import { keyName } from '../../input/key-names.ts';
import { button, element } from '../../ui/dom.ts';
import { type EditorCommands, TURN_STEP } from '../commands.ts';
import type { EditorState, WorldSelection } from '../editor-state.ts';
import { buttonGroup, replaceChildrenKeepingFocus, toggleButton, tooltipButton, wrappingRow } from '../widgets.ts';

const keyCap = (name: string): HTMLElement => element('kbd', {}, name);
const paragraph = (...children: (Node | string)[]): HTMLElement => element('p', {}, ...children);

export class SelectionCard {
  readonly element = element('section', { className: 'gloam-card', ariaLabel: 'Selection' });

  constructor(
    private readonly rules: Rules,
    private readonly state: EditorState,
    private readonly commands: EditorCommands,
  ) {}

  show(): void {
    replaceChildrenKeepingFocus(this.element, () => this.contents());
  }

  private contents(): Node[] {
    const { game, selection, tools, session } = this.state;
    if (tools.pendingClick) {
      const instruction =
        tools.pendingClick.action === 'add'
          ? 'Click the surface to put it on.'
          : 'Click the surface to carry the alignment on to.';
      return [paragraph(element('strong', {}, instruction), ' ', keyCap('Esc'), ' cancels.')];
    }
    if (!session.isParseCurrent) return [paragraph('The handles wait while the text has an error.')];
    if (!selection) {
      const keysFor = (...actions: string[]): HTMLElement[] =>
        actions.flatMap((action) => game.keysOf(action).slice(0, 1)).map((code) => keyCap(keyName(code)));
      return [
        paragraph(element('strong', {}, 'Click anything to reach the line that made it.')),
        paragraph(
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
    return [this.breadcrumbs(selection), ...this.notes(selection), wrappingRow(...actions)];
  }

  /** Returns the path to the selection through its prefabs and entities. Clicking an ancestor selects it. */
  private breadcrumbs({ object, face, point }: WorldSelection): HTMLElement {
    const steps = ancestryOf(object)
      .slice(0, -1)
      .flatMap((parent) => [
        tooltipButton(
          objectTitleOf(parent),
          () => this.state.select({ object: parent, face: null }, point),
          'Select this as a whole (U)',
        ),
        '›',
      ]);
    const faceLabel = face && element('span', {}, `${face.name}, ${face.material}`);
    return element(
      'div',
      { className: 'gloam-strip gloam-trail' },
      ...steps,
      element('strong', {}, objectTitleOf(object)),
      faceLabel,
    );
  }

  /**
   * Returns notes about the selection: its entity type's description, anything else that an edit would also change, and
   * why it has no handles if it is a cell.
   */
  private notes({ object, face, faces }: WorldSelection): HTMLElement[] {
    const { tools, objects, session } = this.state;
    const copies = objectsAtSource(objects, object.source).length;
    const sharing = face && tools.tool === 'texture' ? faces.filter(({ name }) => name === face.name).length : 1;
    const isInIncludedFile = object.source.file !== session.documents?.level;
    const type = object.kind === 'entity' ? mergedTypesOf(this.rules).get(object.json.type) : undefined;
    const sentences = [
      type?.description,
      copies > 1 && `One line makes ${copies} of these, and a change shows in them all.`,
      isInIncludedFile && `It is written in ${baseNameOf(object.source.file)}, which other levels may use too.`,
      sharing > 1 && `${sharing} faces share this entry, and its basis is projected on to each.`,
      object.kind === 'cell' &&
        tools.tool === 'shape' &&
        'A cell must meet its neighbours exactly, so change its vertices in the text.',
    ].filter(Boolean);
    return sentences.length > 0 ? [element('p', { className: 'gloam-caution' }, sentences.join(' '))] : [];
  }

  private turnButtons(): HTMLElement[] {
    return [
      tooltipButton(`Turn ${TURN_STEP}°`, () => this.commands.turn(TURN_STEP), 'Anticlockwise (R)'),
      tooltipButton(`−${TURN_STEP}°`, () => this.commands.turn(-TURN_STEP), 'Clockwise (Shift+R)'),
      tooltipButton('90°', () => this.commands.turn(90), 'A quarter turn anticlockwise'),
    ];
  }

  private shapeActions({ object }: WorldSelection): HTMLElement[] {
    const { commands } = this;
    const flyToButton = tooltipButton('Go to it', commands.flyToSelection, 'Fly to where it can be seen (F)');
    if (object.kind === 'cell') return [flyToButton];
    const canTurn = object.kind !== 'light' || object.json.direction;
    return [
      ...(canTurn ? [buttonGroup(...this.turnButtons())] : []),
      tooltipButton('Duplicate', commands.duplicate, 'Ctrl+D'),
      tooltipButton('Delete', commands.remove, 'Delete'),
      flyToButton,
    ];
  }

  private textureActions({ face }: WorldSelection): HTMLElement[] {
    const { commands, state } = this;
    if (!face) return [];
    return [
      buttonGroup(
        toggleButton('Fit', face.fit === true, () => commands.toggleFit(true), 'Stretch one repeat over the face'),
        toggleButton(
          'Width',
          face.fit === 'width',
          () => commands.toggleFit('width'),
          'Fit its width, and keep the image’s shape',
        ),
        toggleButton(
          'Height',
          face.fit === 'height',
          () => commands.toggleFit('height'),
          'Fit its height, and keep the image’s shape',
        ),
      ),
      buttonGroup(...this.turnButtons()),
      buttonGroup(
        button('Flip S', () => commands.flip('S')),
        button('Flip T', () => commands.flip('T')),
      ),
      tooltipButton(
        'Carry…',
        () => state.setTools({ pendingClick: { action: 'carry', from: face } }),
        'Continue this alignment round a corner',
      ),
      tooltipButton('Reset', commands.resetAlignment, 'Remove P, S, T and fit'),
    ];
  }
}
