// The page's entry point: the rules, with the screens and the sound round them.
import type { Simulation } from 'gloam';
import { type FrameParams, type GameHandle, startGame } from 'gloam/browser';
import { playSoundtrack } from './audio/soundtrack.ts';
import { guardOverlays, lanternLights } from './guards/index.ts';
import { rules } from './rules.ts';
import { ACTIONS } from './thief/actions.ts';
import { fetchHeldModels } from './thief/held-models.ts';
import { Director } from './ui/director.ts';
import { MENU_ACTIONS } from './ui/keys.ts';
import './ui/fonts.css';
import './ui/screens.css';
import './ui/menu.css';
import './ui/story.css';
import './ui/saves.css';
import './ui/hud.css';
import './ui/map.css';

const game = await startGame({
  ...rules,
  name: 'Gloam',
  menu: false,
  actions: { ...ACTIONS, ...MENU_ACTIONS },
  overlays: (handle: GameHandle) => guardOverlays(() => handle.simulation as Simulation),
});
const director = new Director(game);
game.on('frame', ({ lights }: FrameParams): void => {
  if (game.simulation) lights.push(...lanternLights(game.simulation));
});
playSoundtrack(game, (): boolean => director.phase === 'title');
await fetchHeldModels();
