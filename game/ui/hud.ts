// The HUD: DOM elements over the 3D view, updated from `HudState` in every frame.
import type { Simulation } from 'gloam';
import { element } from 'gloam/browser';
import { type HudState, hudStateOf } from '../mission/hud-state.ts';
import { objectiveStatesOf } from '../mission/objectives.ts';
import { panelPrompt } from '../panels/system.ts';
import { div, objectiveList } from './elements.ts';
import { HudWidget, setGauge, type WidgetContent } from './hud-widget.ts';
import { hudIconOf } from './icons.ts';
import { INVENTORY_ACTIONS, type InventorySummary, inventoryRows } from './inventory-list.ts';
import type { KeyNames } from './key-names.ts';
import { healthShieldsOf } from './shields.ts';
import { Subtitles } from './subtitles.ts';

export class HudView {
  readonly element: HTMLElement;
  readonly subtitles = new Subtitles();
  /** Whether the key that shows the objectives is held. */
  showsObjectives = false;
  private readonly gem = element('div', { className: 'gem', role: 'img', ariaLabel: 'Light gem' }, hudIconOf('gem'));
  private readonly damageFlash = div('gloam-layer hurt');
  private readonly progressRing = div('ring');
  private readonly breath = div('breath');
  private readonly crosshair = div('dot');
  private readonly posture = new HudWidget('posture', (word: string) => (word ? [word] : []));
  private readonly health = new HudWidget('health', (health: number | null) =>
    health === null ? [] : healthShieldsOf(health).map((shield) => hudIconOf('shield', shield)),
  );
  private readonly inventory = new HudWidget('belt', (inventory: InventorySummary) =>
    inventoryRows(inventory, this.keys),
  );
  private readonly prompt = new HudWidget('prompt', (text: string) => (text ? this.keys.withKeyCaps(text) : []));
  private readonly note = new HudWidget('paper note', (note: HudState['note']) => (note ? this.renderNote(note) : []));
  private readonly objectives = new HudWidget('paper errand', (objectives: ReturnType<typeof objectiveStatesOf>) =>
    objectives.length > 0 ? [element('h2', {}, 'Objectives'), objectiveList(objectives)] : [],
  );
  private readonly notices = element('div', { className: 'news', role: 'status' });
  private readonly pickups = div('pickups');
  private readonly messages = new Map<number, HTMLElement>();

  constructor(private readonly keys: KeyNames) {
    this.element = div(
      'gloam-layer hud',
      ...[
        this.damageFlash,
        this.crosshair,
        this.progressRing,
        this.prompt.element,
        this.notices,
        this.subtitles.element,
        this.health.element,
      ],
      div('middle', this.breath, this.posture.element, this.gem),
      div('corner', this.pickups, this.inventory.element),
      ...[this.objectives.element, this.note.element],
    );
  }

  /** Removes the previous game's messages and subtitles. */
  clear(): void {
    for (const list of [this.notices, this.pickups]) list.replaceChildren();
    this.messages.clear();
    this.subtitles.clear();
  }

  update(sim: Simulation): void {
    const hud = hudStateOf(sim);
    const isMission = hud.lootNeeded > 0;
    setGauge(this.gem, hud.gem);
    setGauge(this.damageFlash, hud.hurt > 0 ? hud.hurt : null);
    setGauge(this.progressRing, hud.picking ?? (hud.draw > 0 ? hud.draw : null));
    setGauge(this.breath, hud.breath < 1 ? hud.breath : null);
    this.crosshair.classList.toggle('near', hud.prompt !== '');
    this.posture.show(hud.carrying ? `Carrying ${hud.carrying}` : hud.crouched ? 'Crouching' : '');
    this.health.show(isMission || hud.health < 1 ? hud.health : null);
    const { loot, lootNeeded, arrows, potions, keys, weapon } = hud;
    const inventoryKeys = INVENTORY_ACTIONS.map((action) => this.keys.of(action)).join();
    this.inventory.show({ loot, lootNeeded, arrows, potions, keys, weapon }, inventoryKeys);
    const hasKey = hud.prompt !== '' && !hud.prompt.startsWith('Locked');
    this.prompt.show(hasKey ? `{use} ${hud.prompt}` : hud.prompt, this.keys.of('use'));
    // Move a panel's prompt down, where it does not hide a dial's numbers or a book's text.
    this.prompt.element.classList.toggle('low', panelPrompt(sim) !== '');
    this.note.show(hud.note);
    this.objectives.show(this.showsObjectives ? objectiveStatesOf(sim) : []);
    this.showMessages(hud.messages);
    this.subtitles.expire(sim.seconds);
  }

  private renderNote({ title, text }: NonNullable<HudState['note']>): WidgetContent {
    const footer = element('footer', {}, ...this.keys.withKeyCaps('{use} Put it down'));
    return [element('h2', {}, title), element('p', {}, ...this.keys.withKeyCaps(text)), footer];
  }

  private showMessages(messages: HudState['messages']): void {
    for (const [id, line] of this.messages) {
      if (messages.some((message) => message.id === id)) continue;
      line.remove();
      this.messages.delete(id);
    }
    for (const { id, kind, text } of messages) {
      if (this.messages.has(id)) continue;
      const line = element('p', { className: kind }, ...this.keys.withKeyCaps(text));
      (kind === 'pickup' ? this.pickups : this.notices).append(line);
      this.messages.set(id, line);
    }
  }
}
