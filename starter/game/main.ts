// The browser side of the game. It starts the engine, plays sounds and shows the score.
// It only reads the simulation. Code that changes the game's state belongs in a system, as in treasure.ts.
import { Player } from 'gloam';
import { createAudio, element, keyName, startGame } from 'gloam/browser';
import { rules } from './rules.ts';
import { Purse, Treasure } from './treasure.ts';

// Creates the canvas, the controls and the menus, and starts to load the level.
const game = await startGame({ ...rules, name: 'Starter Game', level: 'levels/chapel.json' });

// Loads every file in the sounds folder. To play one, use its file name without the extension. Numbered files, such as
// step-stone-1.wav and step-stone-2.wav, are variations of one sound.
const audio = createAudio(import.meta.glob('../assets/sounds/*', { eager: true, query: '?url', import: 'default' }));
audio.setVolume(game.settings.volume);
game.on('settings', ({ volume }) => audio.setVolume(volume));

// After each tick of the simulation, play a sound for each event. A sound with `at` comes from that position.
game.on('tick', (sim) => {
  for (const { type, at } of sim.events) {
    if (type === 'footstep') audio.play('step-stone', { volume: 0.5 });
    if (type === 'door-open' || type === 'door-close') audio.play(type, { at });
    // These two events come from treasure.ts. The others come from the engine.
    if (type === 'loot' || type === 'win') {
      audio.play(type);
      game.notify(`You take ${sim.level.need(Purse).last}.`);
    }
  }
});

// The score and the prompt are ordinary HTML elements. `game.layer` shows them on top of the 3D view.
const textStyle =
  'position: absolute; margin: 0; font: 20px Georgia, serif; color: #fff2d0; text-shadow: 0 0 4px #000, 0 2px 3px #000';
const score = element('p');
const prompt = element('p');
score.style.cssText = `${textStyle}; left: 24px; bottom: 20px`;
prompt.style.cssText = `${textStyle}; inset: 58% 0 auto; text-align: center`;
game.layer.append(score, prompt);

// Before each frame is drawn, update the sound and the text.
game.on('frame', ({ view }) => {
  const sim = game.simulation;
  // There is no simulation until a level has loaded.
  if (!sim) return;
  // Tell the audio where the listener is, and which doors are closed.
  audio.update({ world: sim.world, view, doors: sim.doorState });
  const remaining = sim.query(Treasure).length;
  score.textContent = `${sim.level.need(Purse).gold} gold · ${remaining > 0 ? `${remaining} to find` : 'all found'}`;
  // The player's `focus` is the id of the usable actor under the crosshair.
  const focus = game.paused ? undefined : sim.find(sim.player.need(Player).focus);
  // Players can change their key bindings, so ask which key is bound to the 'use' action.
  const [key] = game.keysOf('use').map(keyName);
  prompt.textContent = focus ? `${key}: ${focus.has(Treasure) ? `take ${focus.need(Treasure).name}` : 'use'}` : '';
});
