// Checks the win and loss conditions in every tick, announces completed objectives, and ends the mission.
import { CharacterController, Player, type Simulation, type System } from 'gloam';
import { GuardBlackboard } from '../guards/index.ts';
import { Health } from '../thief/health.ts';
import { Mission, missionConfigOf } from './mission.ts';
import { showNotice } from './notices.ts';
import { type Objective, objectivesFor } from './objectives.ts';
import { ExitZone, Zone } from './zones.ts';

function endMission(sim: Simulation, outcome: 'won' | 'lost', reason = ''): void {
  sim.level.set(Mission, { outcome, reason, endedAt: sim.seconds });
  sim.level.need(GuardBlackboard).over = true;
  sim.player.need(Player).frozen = true;
  sim.emit(outcome, sim.player);
}

function announceCompleted(sim: Simulation, tasks: Objective[]): void {
  const { announced } = sim.level.need(Mission);
  for (const { text, isReached } of tasks) {
    if (announced.includes(text) || !isReached(sim)) continue;
    announced.push(text);
    showNotice(sim, 'objective', `Done: ${text}`);
    sim.emit('objective', sim.player);
    const isLast = tasks.every((task) => announced.includes(task.text));
    if (isLast && sim.query(ExitZone).length > 0) showNotice(sim, 'objective', 'Now get out.');
  }
}

function updateOutcome(sim: Simulation): void {
  const objectives = objectivesFor(sim.world, sim.level.need(GuardBlackboard).difficulty);
  const tasks = objectives.filter(({ kind }) => kind === 'task');
  announceCompleted(sim, tasks);
  const { death } = sim.player.need(Health);
  const exceededLimit = objectives.find(({ kind, isReached }) => kind === 'limit' && isReached(sim));
  const openTask = tasks.find(({ isReached }) => !isReached(sim));
  const exits = sim.query(ExitZone);
  const isOut = exits.length > 0 ? exits.some((exit) => exit.need(Zone).inside) : tasks.length > 0;
  if (death) endMission(sim, 'lost', death);
  else if (exceededLimit) endMission(sim, 'lost', `You failed an objective: ${exceededLimit.text}`);
  else if (!openTask && isOut) endMission(sim, 'won');
  else if (openTask && sim.events.some(({ type }) => type === 'exit'))
    showNotice(sim, 'notice', `Not yet. ${openTask.text}`);
}

export const outcomeSystem: System = {
  start(sim: Simulation): void {
    sim.level.set(Mission);
  },
  think(sim: Simulation): void {
    // The engine has just switched to fly mode. Undo that in a mission, where it would be cheating.
    const controller = sim.player.need(CharacterController);
    if (sim.pressed('fly') && controller.mode === 'fly' && missionConfigOf(sim.world)) controller.mode = 'fall';
  },
  react(sim: Simulation): void {
    if (missionConfigOf(sim.world) && sim.level.need(Mission).outcome === 'playing') updateOutcome(sim);
  },
};
