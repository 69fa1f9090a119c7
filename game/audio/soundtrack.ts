// Connects the game to the audio engine: event sounds, fire and water loops, each area's ambience, and the music.
import type { Simulation } from 'gloam';
import { createAudio, type FrameParams, type GameHandle, type Settings, type SoundLoop } from 'gloam/browser';
import { highestAlertStage } from '../guards/index.ts';
import { currentAreaOf } from '../mission/areas.ts';
import { outcomeOf } from '../mission/mission.ts';
import { soundCueOf } from './cues.ts';
import { loopsOf } from './loops.ts';

const SOUND_URLS = import.meta.glob<string>('../../assets/sounds/*.wav', {
  eager: true,
  query: '?url',
  import: 'default',
});
const TITLE_MUSIC = '../../assets/sounds/title.wav';
/** The music's volume for each value of `highestAlertStage`: calm, suspicious, searching and hunting. */
const MUSIC_VOLUME_BY_ALERT_STAGE = [0, 0, 0.55, 1];
const LOOP_REFRESH_SECONDS = 0.2;

/**
 * Plays the game's audio until the page closes. While `isTitle` returns true, the title music replaces the level's
 * sound.
 */
export function playSoundtrack(game: GameHandle, isTitle: () => boolean): void {
  // Files load in order, and the title music is needed first.
  const audio = createAudio({ [TITLE_MUSIC]: SOUND_URLS[TITLE_MUSIC], ...SOUND_URLS });
  let loops: SoundLoop[] = [];
  let secondsUntilRefresh = 0;

  function refresh(sim: Simulation): void {
    const ambience = currentAreaOf(sim)?.ambience ?? 'outside';
    loops = [...loopsOf(sim), { key: 'ambience', name: `ambience-${ambience}` }];
    const volume =
      game.paused || outcomeOf(sim) !== 'playing' ? 0 : MUSIC_VOLUME_BY_ALERT_STAGE[highestAlertStage(sim)];
    audio.music(volume > 0 ? 'tension' : null, volume);
    secondsUntilRefresh = LOOP_REFRESH_SECONDS;
  }

  game.on('frame', ({ view, seconds }: FrameParams): void => {
    const sim = game.simulation;
    if (isTitle()) audio.music('title');
    if (isTitle() || !sim) return;
    secondsUntilRefresh -= seconds;
    if (secondsUntilRefresh <= 0) refresh(sim);
    audio.update({ world: sim.world, view, doors: sim.doorState, loops });
  });
  game.on('tick', (sim: Simulation): void => {
    for (const event of sim.events) {
      const sound = soundCueOf(sim, event);
      if (sound) audio.play(sound.name, sound);
    }
  });
  game.on('start', (): void => {
    audio.stopAll();
    secondsUntilRefresh = 0;
  });
  game.on('pause', (paused: boolean): void => audio.setPaused(paused));
  game.on('settings', ({ volume }: Settings): void => audio.setVolume(volume));
  // Menu controls tick on focus and on change, which lets the player judge the volume slider by ear.
  for (const type of ['focusin', 'change']) game.layer.addEventListener(type, (): void => audio.play('menu-tick'));
  audio.setPaused(game.paused);
  audio.setVolume(game.settings.volume);
}
