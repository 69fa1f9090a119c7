// The page's entry point. It starts the engine with the game's rules, and adds the user interface and the audio.
import type { Simulation } from 'gloam';
import { type FrameParams, type GameHandle, startGame } from 'gloam/browser';
import { playSoundtrack } from './audio/soundtrack.ts';
import { guardOverlays, lanternLights } from './guards/index.ts';
import { rules } from './rules.ts';
import { THIEF_ACTIONS } from './thief/actions.ts';
import { loadThiefMeshes } from './thief/meshes.ts';
import { GameFlow } from './ui/game-flow.ts';
import { MENU_ACTIONS } from './ui/key-names.ts';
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
  actions: { ...THIEF_ACTIONS, ...MENU_ACTIONS },
  overlays: (handle: GameHandle) => guardOverlays(() => handle.simulation as Simulation),
});
const flow = new GameFlow(game);
game.on('frame', ({ lights }: FrameParams): void => {
  if (game.simulation) lights.push(...lanternLights(game.simulation));
});
playSoundtrack(game, (): boolean => flow.phase === 'title');
await loadThiefMeshes();
