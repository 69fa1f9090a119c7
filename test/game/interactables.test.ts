import { describe, expect, it } from 'vitest';
import { Model, Mover } from '../../engine/index.ts';
import { soundCueOf } from '../../game/audio/cues.ts';
import { BeltKey } from '../../game/guards/index.ts';
import { statisticsOf } from '../../game/mission/statistics.ts';
import { rules } from '../../game/rules.ts';
import { solid } from '../support/brushes.ts';
import { door, play, problemsOf } from './playing.ts';

const AHEAD = [1.5, 0, 1.2];
const goblet = { type: 'loot', id: 'goblet', model: 'goblet.glb', at: [1, 0, 1], name: 'Goblet', value: 40 };
const key = { type: 'key', model: 'key.glb', at: [0, 1, 1], name: 'Iron key' };

describe('taking', () => {
  it('highlights loot only while it is in focus, and takes it once', async () => {
    const { look, tap, hud, actor, count } = await play([goblet]);
    look([1, 0, 1.1]);
    expect(hud().prompt).toBe('Take Goblet');
    expect(actor('goblet').need(Model).glow).toBeGreaterThan(0);
    look([1, 3, 1]);
    expect([hud().prompt, actor('goblet').need(Model).glow]).toEqual(['', 0]);
    look([1, 0, 1.1]);
    tap('use');
    tap('use');
    expect([hud().loot, count('loot'), actor('goblet')]).toEqual([40, 1, undefined]);
  });

  it.each([
    [{ ...goblet, name: 'The Cup' }, 'Take the Cup'],
    [{ type: 'note', model: 'goblet.glb', at: goblet.at, title: 'A word', text: '' }, 'Read “A word”'],
  ])('fits a name into its prompt %#', async (thing, prompt) => {
    const { look, hud } = await play([thing]);
    look([1, 0, 1.1]);
    expect(hud().prompt).toBe(prompt);
  });

  it('takes nothing out of reach or behind a wall', async () => {
    const far = { ...goblet, id: 'far', at: [0, 3, 1] };
    const { use, hud } = await play([goblet, far], [solid([0.6, -1, 0], [0.7, 1, 3])]);
    use([1, 0, 1.1]);
    use([0, 3, 1.1]);
    expect(hud().loot).toBe(0);
  });

  it('adds arrows and potions to the inventory', async () => {
    const arrows = { type: 'arrows', model: 'key.glb', at: [1, 0, 1], count: 4 };
    const { use, hud } = await play([arrows, { type: 'potion', model: 'bottle.glb', at: [0, 1, 1] }]);
    use([1, 0, 1]);
    use([0, 1, 1.1]);
    expect(hud()).toMatchObject({ arrows: 9, potions: 1 });
  });

  it("takes the key from a guard's belt", async () => {
    const guard = { type: 'guard', model: 'guard.glb', at: [1.2, 0, 0], key: 'Iron key' };
    const { sim, use, hud } = await play([guard, { ...key, at: [9, 9, 0], name: 'Other' }]);
    use([1, 0, 0.95]);
    expect([hud().keys, statisticsOf(sim).pocketsPicked]).toEqual([['Iron key'], 1]);
  });

  it('leaves a key on a belt glinting after it has been looked at', async () => {
    const { sim, look } = await play([{ type: 'guard', model: 'guard.glb', at: [1.2, 0, 0], key: 'Iron key' }]);
    const model = sim.query(BeltKey)[0].need(Model);
    const glint = model.glow;
    look([1, 0, 0.95]);
    expect(model.glow).toBeGreaterThan(glint);
    look([1, 3, 1]);
    expect([glint > 0, model.glow]).toEqual([true, glint]);
  });
});

describe('doors', () => {
  it('opens and shuts a plain one', async () => {
    const { use, hold, actor } = await play([door()]);
    use(AHEAD);
    hold(60);
    expect(actor('door').need(Mover).position).toBe(1);
    use([2, -0.65, 1.2]);
    hold(60);
    expect(actor('door').need(Mover).position).toBe(0);
  });

  it('rattles a locked one until its key is held, in whatever letter case', async () => {
    const { use, hud, count, actor } = await play([door({ locked: true, key: 'iron KEY' }), key]);
    use(AHEAD);
    expect([hud().prompt, count('door-locked')]).toEqual(['Locked: needs iron KEY', 1]);
    use(key.at);
    use(AHEAD);
    expect([count('unlock'), count('door-locked'), actor('door').need(Mover).goal]).toEqual([1, 1, 1]);
  });

  it('picks a lock in its time, and keeps the progress over a pause', async () => {
    const { sim, look, hold, hud, count, actor } = await play([door({ locked: true, pick: 2 })]);
    look(AHEAD);
    expect(hud()).toMatchObject({ prompt: 'Hold to pick the lock', picking: null });
    hold(60, 'use');
    hold(30);
    expect(hud().picking).toBeCloseTo(0.5);
    hold(59, 'use');
    expect(actor('door').need(Mover).goal).toBe(0);
    hold(20, 'use');
    expect([actor('door').need(Mover).goal, count('door-locked'), statisticsOf(sim).locksPicked]).toEqual([1, 0, 1]);
    expect(count('lockpick')).toBeGreaterThan(2);
  });

  it('unlocks both leaves of a double door from the leaf that has no lock', async () => {
    const other = { ...door({ id: 'other', locked: true, pick: 0.5, link: 'pair' }), at: [1.5, 1.8, 0], swing: 90 };
    other.brushes = [solid([1.5, 0.6, 0], [1.6, 1.8, 2.2])];
    const { look, hold, actor } = await play([door({ link: 'pair' }), other]);
    look(AHEAD);
    hold(35, 'use');
    expect([actor('door').need(Mover).goal, actor('other').need(Mover).goal]).toEqual([1, 1]);
  });

  it('gives no sign of a secret one, which opens all the same', async () => {
    const { look, tap, hud, actor } = await play([door({ secret: true })]);
    look(AHEAD);
    expect(hud().prompt).toBe('');
    tap('use');
    expect(actor('door').need(Mover).goal).toBe(1);
  });
});

describe('chests, notes and switches', () => {
  const chest = { type: 'chest', id: 'chest', model: 'chest.glb', at: [1.2, 0, 0], yaw: 180, value: 75 };

  it('opens a chest once, after its lock, and is stopped by it', async () => {
    const { sim, look, hold, tap, hud, actor } = await play([{ ...chest, locked: true, pick: 1 }]);
    look([1.2, 0, 0.3]);
    tap('use');
    expect(hud().loot).toBe(0);
    hold(70, 'use');
    hold(1);
    tap('use');
    expect([hud().loot, hud().prompt, actor('chest').need(Model).clip?.name]).toEqual([75, '', 'open']);
    expect(sim.castRay([0, 0, 0.2], [3, 0, 0.2])?.owner).toBe('chest');
  });

  it('shows a note until the next press, or until the thief walks off', async () => {
    const note = { type: 'note', model: 'key.glb', at: [1, 0, 1], title: 'Orders', text: 'Stay awake.' };
    const { use, tap, hold, hud } = await play([note]);
    use(note.at);
    expect(hud().note).toEqual({ title: 'Orders', text: 'Stay awake.' });
    tap('use');
    expect(hud().note).toBeNull();
    tap('use');
    expect(hud().note).not.toBeNull();
    hold(40, '', { forward: -1 });
    expect(hud().note).toBeNull();
  });

  it('toggles a locked door, a lift and a light from a switch, and back', async () => {
    const lift = {
      type: 'lift',
      id: 'lift',
      slide: [0, 0, 2],
      wait: -1,
      brushes: [solid([5, 5, 0], [6, 6, 0.2])],
    };
    const lever = { type: 'switch', model: 'key.glb', at: [0, 1, 1], targets: ['door', 'lift', 'lamp'] };
    const lights = [{ id: 'lamp', at: [0, 0, 3] }];
    const { sim, use, actor } = await play([door({ locked: true }), lift, lever], [], { lights });
    const state = () => [actor('door').need(Mover).goal, actor('lift').need(Mover).goal, sim.isLightOn('lamp')];
    use(lever.at);
    expect(state()).toEqual([1, 1, false]);
    use(lever.at);
    expect(state()).toEqual([0, 0, true]);
  });

  it('has a sound for what it emits', async () => {
    const { sim, use, events } = await play([chest, key]);
    use([1.2, 0, 0.3]);
    use(key.at);
    expect(events.flatMap((event) => soundCueOf(sim, event)?.name ?? [])).toEqual(['chest', 'loot', 'key']);
  });
});

describe('the check', () => {
  it('has a description of every type and field', () => {
    for (const { name, description, fields } of rules.entities) {
      expect(description, name).not.toBe('');
      for (const [key, field] of Object.entries<{ description?: string }>(fields.shape))
        expect(field.description, `${name}.${key}`).toBeTruthy();
    }
  });

  it.each([
    [[door({ locked: true, key: 'Iron kye' }), key], /no key named "Iron kye".*"Iron key"/],
    [[door({ pick: 3 })], /lock that is not locked/],
    [[door({ pick: 'slow', locked: true })], /^error: this door has a bad "pick"/],
    [
      [door(), { type: 'switch', model: 'key.glb', targets: ['dor'] }],
      /no door, lift or light has the id "dor".*"door"/,
    ],
    [[{ type: 'levers', levers: [{ targets: ['gate'] }] }], /has the id "gate"/],
    [[{ type: 'dial', combination: [1, 2, 10] }], /^error: this dial has a bad "combination"/],
    [[{ type: 'book', pages: [], on: 'desk' }], /no door or lift has the id "desk"/],
    [[{ type: 'loot', value: 5 }], /cannot be seen/],
    [[{ ...goblet, value: undefined, valeu: 5 }], /did you mean "value"/],
    [[{ type: 'chest', model: 'chest.glb', locked: true }], /can never be opened/],
    [[goblet, { type: 'mission', loot: [10, 40, 41] }], /needs 41 loot, but the level holds 40/],
  ])('finds problem %#', async (entities, problem) => {
    expect(await problemsOf(entities)).toEqual([expect.stringMatching(problem)]);
  });
});
