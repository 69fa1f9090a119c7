// Tells of objectives as they are done, and ends the mission.
import { CharacterController, Player, type Simulation, type System } from 'gloam';
import { Watch } from '../guards/index.ts';
import { Health } from '../thief/health.ts';
import { Mission, termsOf } from './mission.ts';
import { notify } from './notices.ts';
import { type Goal, goalsFor } from './objectives.ts';
import { Exit, Zone } from './zones.ts';

function end(sim: Simulation, outcome: 'won' | 'lost', reason = ''): void {
  sim.level.set(Mission, { outcome, reason, endedAt: sim.seconds });
  sim.level.need(Watch).over = true;
  sim.player.need(Player).frozen = true;
  sim.emit(outcome, sim.player);
}

function announce(sim: Simulation, tasks: Goal[]): void {
  const { announced } = sim.level.need(Mission);
  for (const { text, isReached } of tasks) {
    if (announced.includes(text) || !isReached(sim)) continue;
    announced.push(text);
    notify(sim, 'objective', `Done: ${text}`);
    sim.emit('objective', sim.player);
    const isLast = tasks.every((task) => announced.includes(task.text));
    if (isLast && sim.query(Exit).length > 0) notify(sim, 'objective', 'Now get out.');
  }
}

function judge(sim: Simulation): void {
  const goals = goalsFor(sim.world, sim.level.need(Watch).difficulty);
  const tasks = goals.filter(({ kind }) => kind === 'task');
  announce(sim, tasks);
  const { death } = sim.player.need(Health);
  const broken = goals.find(({ kind, isReached }) => kind === 'limit' && isReached(sim));
  const undone = tasks.find(({ isReached }) => !isReached(sim));
  const exits = sim.query(Exit);
  const isOut = exits.length > 0 ? exits.some((exit) => exit.need(Zone).inside) : tasks.length > 0;
  if (death) end(sim, 'lost', death);
  else if (broken) end(sim, 'lost', `You failed an objective: ${broken.text}`);
  else if (!undone && isOut) end(sim, 'won');
  else if (undone && sim.events.some(({ type }) => type === 'exit')) notify(sim, 'notice', `Not yet. ${undone.text}`);
}

export const verdictSystem: System = {
  start(sim: Simulation): void {
    sim.level.set(Mission);
  },
  think(sim: Simulation): void {
    // The engine has just let the thief take off, which in a mission would be cheating.
    const walker = sim.player.need(CharacterController);
    if (sim.pressed('fly') && walker.mode === 'fly' && termsOf(sim.world)) walker.mode = 'fall';
  },
  react(sim: Simulation): void {
    if (termsOf(sim.world) && sim.level.need(Mission).outcome === 'playing') judge(sim);
  },
};
