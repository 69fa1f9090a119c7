// The page: it starts the game, shows the score, and gives the simulation's events their sounds.
import { Player } from 'gloam';
import { createAudio, element, keyName, startGame } from 'gloam/browser';
import { rules } from './rules.ts';
import { Purse, Treasure } from './treasure.ts';

const game = await startGame({ ...rules, name: 'Starter Game', level: 'levels/chapel.json' });

const audio = createAudio(import.meta.glob('../assets/sounds/*', { eager: true, query: '?url', import: 'default' }));
audio.setVolume(game.settings.volume);
game.on('settings', ({ volume }) => audio.setVolume(volume));

game.on('tick', (sim) => {
  for (const { type, at } of sim.events) {
    if (type === 'footstep') audio.play('step-stone', { volume: 0.5 });
    if (type === 'door-open' || type === 'door-close') audio.play(type, { at });
    if (type === 'loot' || type === 'win') {
      audio.play(type);
      game.notify(`You take ${sim.level.need(Purse).last}.`);
    }
  }
});

const lettering =
  'position: absolute; margin: 0; font: 20px Georgia, serif; color: #fff2d0; text-shadow: 0 0 4px #000, 0 2px 3px #000';
const score = element('p');
const prompt = element('p');
score.style.cssText = `${lettering}; left: 24px; bottom: 20px`;
prompt.style.cssText = `${lettering}; inset: 58% 0 auto; text-align: center`;
game.layer.append(score, prompt);

game.on('frame', ({ view }) => {
  const sim = game.simulation;
  if (!sim) return;
  audio.update({ world: sim.world, view, doors: sim.doorState });
  const left = sim.query(Treasure).length;
  score.textContent = `${sim.level.need(Purse).gold} gold · ${left > 0 ? `${left} to find` : 'all found'}`;
  const focus = game.paused ? undefined : sim.find(sim.player.need(Player).focus);
  const [key] = game.keysOf('use').map(keyName);
  prompt.textContent = focus ? `${key}: ${focus.has(Treasure) ? `take ${focus.need(Treasure).name}` : 'use'}` : '';
});
