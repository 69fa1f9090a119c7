// A small game with its own entity, action, overlay and menu. What its hooks hear goes to `heard`.
import * as z from 'zod';
import { element, settingsPanel, startGame } from '../../../engine/browser/index.ts';
import { markerOverlay } from '../../../engine/debug/marker-overlay.ts';
import { defineEntity } from '../../../engine/ecs/core/simulation.ts';

const heard: string[] = [];
Object.assign(window, { heard });

const game = await startGame({
  name: 'Another game',
  level: 'levels/two-rooms.json',
  menu: false,
  entities: [defineEntity({ name: 'bell', description: 'Rings.', fields: z.object({ note: z.number() }), spawn() {} })],
  systems: [{ think: (sim) => void (sim.pressed('ring') && heard.push('rang')) }],
  actions: { ring: { label: 'Ring', keys: ['KeyR', 'Mouse0'] } },
  overlays: () => ({
    bells: markerOverlay({ title: 'Bells', about: 'Where they hang.', legend: [] }, (pen) =>
      pen.dot([6, 3, 1], '#ff0000'),
    ),
  }),
  hooks: { start: () => heard.push('start'), pause: (paused) => heard.push(paused ? 'paused' : 'resumed') },
});

const menu = element('div', {}, element('button', { onclick: () => game.resume() }, 'Begin'), settingsPanel(game));
game.on('pause', (paused) => menu.toggleAttribute('hidden', !paused));
game.layer.append(menu);
