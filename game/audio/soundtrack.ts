// Plays the game: its events, its fires and water, the ambience of each place, and the music.
import type { Simulation } from 'gloam';
import { createAudio, type FrameParams, type GameHandle, type Settings, type SoundLoop } from 'gloam/browser';
import { tensionOf } from '../guards/index.ts';
import { areaOf } from '../mission/areas.ts';
import { outcomeOf } from '../mission/mission.ts';
import { soundFor } from './cues.ts';
import { loopsOf } from './loops.ts';

const FILES = import.meta.glob<string>('../../assets/sounds/*.wav', { eager: true, query: '?url', import: 'default' });
const TITLE = '../../assets/sounds/title.wav';
/** The music's volume as the guards are calm, suspicious, searching and hunting. */
const TENSION_VOLUMES = [0, 0, 0.55, 1];
const LOOP_REFRESH_SECONDS = 0.2;

/** Sounds the game for as long as the page lasts. `isTitle` says when the title's music plays in place of the level. */
export function playSoundtrack(game: GameHandle, isTitle: () => boolean): void {
  // Files load in order, and the title's music is wanted before the rest.
  const audio = createAudio({ [TITLE]: FILES[TITLE], ...FILES });
  let loops: SoundLoop[] = [];
  let untilRefresh = 0;

  function refresh(sim: Simulation): void {
    const ambience = areaOf(sim)?.ambience ?? 'outside';
    loops = [...loopsOf(sim), { key: 'ambience', name: `ambience-${ambience}` }];
    const volume = game.paused || outcomeOf(sim) !== 'playing' ? 0 : TENSION_VOLUMES[tensionOf(sim)];
    audio.music(volume > 0 ? 'tension' : null, volume);
    untilRefresh = LOOP_REFRESH_SECONDS;
  }

  game.on('frame', ({ view, seconds }: FrameParams): void => {
    const sim = game.simulation;
    if (isTitle()) audio.music('title');
    if (isTitle() || !sim) return;
    untilRefresh -= seconds;
    if (untilRefresh <= 0) refresh(sim);
    audio.update({ world: sim.world, view, doors: sim.doorState, loops });
  });
  game.on('tick', (sim: Simulation): void => {
    for (const event of sim.events) {
      const sound = soundFor(sim, event);
      if (sound) audio.play(sound.name, sound);
    }
  });
  game.on('start', (): void => {
    audio.stopAll();
    untilRefresh = 0;
  });
  game.on('pause', (paused: boolean): void => audio.setPaused(paused));
  game.on('settings', ({ volume }: Settings): void => audio.setVolume(volume));
  // A slider ticks as it moves, so that the volume can be judged.
  for (const type of ['focusin', 'change']) game.layer.addEventListener(type, (): void => audio.play('menu-tick'));
  audio.setPaused(game.paused);
  audio.setVolume(game.settings.volume);
}
