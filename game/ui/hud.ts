// What is shown over the picture in play. The page is touched only where something has changed.
import type { Simulation } from 'gloam';
import { element } from 'gloam/browser';
import { subtitleOf } from '../guards/index.ts';
import { type Hud, hudOf } from '../mission/hud.ts';
import { objectivesOf } from '../mission/objectives.ts';
import { panelPrompt } from '../panels/system.ts';
import { iconOf } from './icons.ts';
import type { KeyNames } from './keys.ts';
import { box, objectiveList } from './parts.ts';

const SHIELDS = 10;
const SUBTITLE_SECONDS = 3.5;
const MOST_SUBTITLES = 3;
/** Gauges move in steps of one part in this many. */
const GAUGE_STEPS = 50;

type Content = (Node | string | null | false)[];

/** An element that is filled again only when what it shows has changed. It is hidden while it is empty. */
class Readout<Value> {
  readonly element: HTMLElement;
  private shown = '';

  constructor(
    className: string,
    private readonly render: (value: Value) => Content,
  ) {
    this.element = box(className);
  }

  show(value: Value, keyNames = ''): void {
    const signature = JSON.stringify(value) + keyNames;
    if (signature === this.shown) return;
    this.shown = signature;
    const content = this.render(value).filter((child) => child !== null && child !== false);
    this.element.replaceChildren(...content);
    this.element.hidden = content.length === 0;
  }
}

/** Sets an element's `--level`, from which its style draws it. Null hides it. */
function setGauge(gauge: HTMLElement, level: number | null): void {
  const text = level === null ? '' : `${Math.round(level * GAUGE_STEPS) / GAUGE_STEPS}`;
  if (gauge.style.getPropertyValue('--level') !== text) gauge.style.setProperty('--level', text);
  gauge.toggleAttribute('hidden', level === null);
}

function item(icon: Parameters<typeof iconOf>[0], text: string, className = ''): HTMLElement {
  return element('p', { className }, text, iconOf(icon));
}

export class HudView {
  readonly element: HTMLElement;
  /** Whether the key that shows the objectives is down. */
  isGlancing = false;
  private readonly gem = element('div', { className: 'gem', role: 'img', ariaLabel: 'Light gem' }, iconOf('gem'));
  private readonly hurt = box('gloam-layer hurt');
  private readonly ring = box('ring');
  private readonly breath = box('breath');
  private readonly dot = box('dot');
  private readonly posture = new Readout('posture', (word: string) => (word ? [word] : []));
  private readonly health = new Readout('health', (halves: number | null) =>
    Array.from({ length: halves === null ? 0 : SHIELDS }, (_, index) =>
      iconOf('shield', ['lost', 'half', 'whole'][Math.max(0, Math.min(2, (halves ?? 0) - index * 2))]),
    ),
  );
  private readonly belt = new Readout('belt', beltOf);
  private readonly prompt = new Readout('prompt', (text: string) => (text ? this.keys.spell(text) : []));
  private readonly note = new Readout('paper note', (note: Hud['note']) => (note ? this.noteOf(note) : []));
  private readonly errand = new Readout('paper errand', (objectives: ReturnType<typeof objectivesOf>) =>
    objectives.length > 0 ? [element('h2', {}, 'Objectives'), objectiveList(objectives)] : [],
  );
  private readonly news = element('div', { className: 'news', role: 'status' });
  private readonly pickups = box('pickups');
  private readonly subtitles = box('subtitles');
  private readonly messages = new Map<number, HTMLElement>();
  private spoken: { line: HTMLElement; until: number }[] = [];

  constructor(private readonly keys: KeyNames) {
    this.element = box(
      'gloam-layer hud',
      ...[this.hurt, this.dot, this.ring, this.prompt.element, this.news, this.subtitles, this.health.element],
      box('middle', this.breath, this.posture.element, this.gem),
      box('corner', this.pickups, this.belt.element),
      ...[this.errand.element, this.note.element],
    );
  }

  /** Forgets the last game's messages. */
  clear(): void {
    for (const list of [this.news, this.pickups, this.subtitles]) list.replaceChildren();
    this.messages.clear();
    this.spoken = [];
  }

  /** Call it after each tick, while subtitles are on. */
  listen(sim: Simulation): void {
    for (const event of sim.events) {
      const speech = event.type === 'guard-voice' ? subtitleOf(sim, event) : null;
      if (!speech) continue;
      const line = element('p', { className: speech.mood }, element('b', {}, `${speech.speaker}: `), speech.text);
      this.subtitles.append(line);
      this.spoken.push({ line, until: sim.seconds + SUBTITLE_SECONDS });
    }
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
    this.health.show(isMission || hud.health < 1 ? Math.ceil(hud.health * SHIELDS * 2) : null);
    const { loot, lootNeeded, arrows, potions, keys, weapon } = hud;
    this.belt.show({ loot, lootNeeded, arrows, potions, keys, weapon });
    const hasKey = hud.prompt !== '' && !hud.prompt.startsWith('Locked');
    this.prompt.show(hasKey ? `{use} ${hud.prompt}` : hud.prompt, this.keys.of('use'));
    // In the middle it would hide a dial's numbers, or a book's words.
    this.prompt.element.classList.toggle('low', panelPrompt(sim) !== '');
    this.note.show(hud.note);
    this.errand.show(this.isGlancing ? objectivesOf(sim) : []);
    this.showMessages(hud.messages);
    while (this.spoken.length > MOST_SUBTITLES || this.spoken[0]?.until < sim.seconds)
      this.spoken.shift()?.line.remove();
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

function beltOf(hud: Pick<Hud, 'loot' | 'lootNeeded' | 'arrows' | 'potions' | 'keys' | 'weapon'>): Content {
  const { loot, lootNeeded, arrows, potions, keys, weapon } = hud;
  const purse = lootNeeded > 0 ? `${loot} of ${lootNeeded}` : `${loot}`;
  return [
    ...keys.map((name) => item('key', name)),
    potions > 0 && item('potion', potions === 1 ? '1 potion' : `${potions} potions`),
    weapon === 'blackjack' && item('blackjack', 'Blackjack', 'ready'),
    (lootNeeded > 0 || weapon === 'bow') &&
      item('arrow', `${arrows} water arrow${arrows === 1 ? '' : 's'}`, weapon === 'bow' ? 'ready' : ''),
    loot + lootNeeded > 0 && item('coin', purse, loot >= lootNeeded ? 'loot ready' : 'loot'),
  ];
}
