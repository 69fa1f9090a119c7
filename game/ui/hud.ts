// What is shown over the picture in play.
import type { Simulation } from 'gloam';
import { element } from 'gloam/browser';
import { type Hud, hudOf } from '../mission/hud.ts';
import { objectivesOf } from '../mission/objectives.ts';
import { panelPrompt } from '../panels/system.ts';
import { BELT_ACTIONS, type Belt, beltRows } from './belt.ts';
import { iconOf } from './icons.ts';
import type { KeyNames } from './keys.ts';
import { box, objectiveList } from './parts.ts';
import { type Content, Readout, setGauge } from './readout.ts';
import { shieldsOf } from './shields.ts';
import { Subtitles } from './subtitles.ts';

export class HudView {
  readonly element: HTMLElement;
  readonly subtitles = new Subtitles();
  /** Whether the key that shows the objectives is down. */
  isGlancing = false;
  private readonly gem = element('div', { className: 'gem', role: 'img', ariaLabel: 'Light gem' }, iconOf('gem'));
  private readonly hurt = box('gloam-layer hurt');
  private readonly ring = box('ring');
  private readonly breath = box('breath');
  private readonly dot = box('dot');
  private readonly posture = new Readout('posture', (word: string) => (word ? [word] : []));
  private readonly health = new Readout('health', (health: number | null) =>
    health === null ? [] : shieldsOf(health).map((shield) => iconOf('shield', shield)),
  );
  private readonly belt = new Readout('belt', (belt: Belt) => beltRows(belt, this.keys));
  private readonly prompt = new Readout('prompt', (text: string) => (text ? this.keys.spell(text) : []));
  private readonly note = new Readout('paper note', (note: Hud['note']) => (note ? this.noteOf(note) : []));
  private readonly errand = new Readout('paper errand', (objectives: ReturnType<typeof objectivesOf>) =>
    objectives.length > 0 ? [element('h2', {}, 'Objectives'), objectiveList(objectives)] : [],
  );
  private readonly news = element('div', { className: 'news', role: 'status' });
  private readonly pickups = box('pickups');
  private readonly messages = new Map<number, HTMLElement>();

  constructor(private readonly keys: KeyNames) {
    this.element = box(
      'gloam-layer hud',
      ...[this.hurt, this.dot, this.ring, this.prompt.element, this.news, this.subtitles.element, this.health.element],
      box('middle', this.breath, this.posture.element, this.gem),
      box('corner', this.pickups, this.belt.element),
      ...[this.errand.element, this.note.element],
    );
  }

  /** Forgets the last game's messages. */
  clear(): void {
    for (const list of [this.news, this.pickups]) list.replaceChildren();
    this.messages.clear();
    this.subtitles.clear();
  }

  update(sim: Simulation): void {
    const hud = hudOf(sim);
    const isMission = hud.lootNeeded > 0;
    setGauge(this.gem, hud.gem);
    setGauge(this.hurt, hud.hurt > 0 ? hud.hurt : null);
    setGauge(this.ring, hud.picking ?? (hud.draw > 0 ? hud.draw : null));
    setGauge(this.breath, hud.breath < 1 ? hud.breath : null);
    this.dot.classList.toggle('near', hud.prompt !== '');
    this.posture.show(hud.carrying ? `Carrying ${hud.carrying}` : hud.crouched ? 'Crouching' : '');
    this.health.show(isMission || hud.health < 1 ? hud.health : null);
    const { loot, lootNeeded, arrows, potions, keys, weapon } = hud;
    const beltKeys = BELT_ACTIONS.map((action) => this.keys.of(action)).join();
    this.belt.show({ loot, lootNeeded, arrows, potions, keys, weapon }, beltKeys);
    const hasKey = hud.prompt !== '' && !hud.prompt.startsWith('Locked');
    this.prompt.show(hasKey ? `{use} ${hud.prompt}` : hud.prompt, this.keys.of('use'));
    // In the middle it would hide a dial's numbers, or a book's words.
    this.prompt.element.classList.toggle('low', panelPrompt(sim) !== '');
    this.note.show(hud.note);
    this.errand.show(this.isGlancing ? objectivesOf(sim) : []);
    this.showMessages(hud.messages);
    this.subtitles.expire(sim.seconds);
  }

  private noteOf({ title, text }: NonNullable<Hud['note']>): Content {
    const footer = element('footer', {}, ...this.keys.spell('{use} Put it down'));
    return [element('h2', {}, title), element('p', {}, ...this.keys.spell(text)), footer];
  }

  private showMessages(messages: Hud['messages']): void {
    for (const [id, line] of this.messages) {
      if (messages.some((message) => message.id === id)) continue;
      line.remove();
      this.messages.delete(id);
    }
    for (const { id, kind, text } of messages) {
      if (this.messages.has(id)) continue;
      const line = element('p', { className: kind }, ...this.keys.spell(text));
      (kind === 'pickup' ? this.pickups : this.news).append(line);
      this.messages.set(id, line);
    }
  }
}
