// What harms the thief (swords, falls and want of air), what heals them, and death.
import {
  CharacterController,
  clamp,
  defineComponent,
  Player,
  type Scene,
  type Simulation,
  type System,
  TICK,
  Transform,
  type Vec3,
  type View,
} from 'gloam';
import { Mission, termsOf } from '../mission/mission.ts';
import { notify } from '../mission/notices.ts';
import { isInWater } from '../water.ts';
import { Pack } from './pack.ts';

export const Health = defineComponent('health', {
  /** Shares of the full amount. */
  health: 1,
  breath: 1,
  /** 1 at a blow, and then fading. */
  hurt: 0,
  /** How they died and when, or '' while they live. */
  death: '',
  diedAt: 0,
  /** Where they wake after dying in a level with no mission. */
  home: [0, 0, 0] as Vec3,
});

/** A landing's strength, squared, times this is the metres fallen. */
const METRES_FALLEN = 1.6;
const SAFE_FALL = 4.5;
const FATAL_FALL = 12;
const BREATH_SECONDS = 25;
const RECOVERY_SECONDS = 3;
/** What each second without air costs. */
const CHOKE = 0.125;
const POTION = 0.5;
const HURT_SECONDS = 0.8;
/** Less health than this is none, so that five blows of a fifth kill whatever the rounding. */
const LAST_GASP = 1e-6;
const COLLAPSE = { seconds: 1.2, eye: 0.25, roll: 55 };
const WAKING_SECONDS = 2.5;

function harm(sim: Simulation, damage: number, death: string): void {
  const state = sim.player.need(Health);
  if (damage <= 0 || state.death) return;
  const taken = damage > state.health - LAST_GASP ? state.health : damage;
  state.health -= taken;
  state.hurt = 1;
  sim.level.need(Mission).damageTaken += taken;
  sim.emit('hurt', sim.player, { strength: taken });
  if (state.health > 0) return;
  sim.player.set(Health, { death, diedAt: sim.seconds });
  sim.player.need(Player).frozen = true;
}

function breathe(sim: Simulation): void {
  const state = sim.player.need(Health);
  const isUnder = sim.player.need(CharacterController).mode !== 'fly' && isInWater(sim.world, sim.view().eye);
  state.breath = clamp(state.breath + (isUnder ? -TICK / BREATH_SECONDS : TICK / RECOVERY_SECONDS), 0, 1);
  if (state.breath === 0 && sim.ticks % Math.round(1 / TICK) === 0) harm(sim, CHOKE, 'You drowned.');
}

function drink(sim: Simulation): void {
  const state = sim.player.need(Health);
  const pack = sim.player.need(Pack);
  if (pack.potions === 0) notify(sim, 'notice', 'You have no potion.');
  else if (state.health === 1) notify(sim, 'notice', 'You are not hurt.');
  else {
    pack.potions--;
    state.health = Math.min(state.health + POTION, 1);
    sim.emit('drink', sim.player);
  }
}

function wake(sim: Simulation): void {
  const { home } = sim.player.set(Health, { health: 1, breath: 1, death: '' });
  sim.player.need(Player).frozen = false;
  sim.teleport(sim.player, home);
  notify(sim, 'notice', 'You come to where you began.');
}

export const healthSystem: System = {
  start(sim: Simulation): void {
    sim.player.set(Health, { home: sim.player.need(Transform).at });
  },
  react(sim: Simulation): void {
    const state = sim.player.need(Health);
    state.hurt = Math.max(state.hurt - TICK / HURT_SECONDS, 0);
    if (state.death && !termsOf(sim.world) && sim.seconds > state.diedAt + WAKING_SECONDS) wake(sim);
    if (sim.player.need(Player).frozen) return;
    if (sim.pressed('drink')) drink(sim);
    breathe(sim);
    for (const { type, actor, target, strength } of sim.events) {
      if (type === 'guard-blow' && target === sim.player.id) harm(sim, strength, 'The guards cut you down.');
      if (type !== 'land' || actor !== sim.player.id) continue;
      const metres = METRES_FALLEN * strength ** 2;
      harm(sim, (metres - SAFE_FALL) / (FATAL_FALL - SAFE_FALL), 'You fell to your death.');
    }
  },
  draw(sim: Simulation, scene: Scene, view: View): void {
    const { death, diedAt } = sim.player.need(Health);
    if (!death) return;
    const fallen = clamp((scene.seconds - diedAt) / COLLAPSE.seconds, 0, 1) ** 2;
    view.eye[2] -= fallen * (sim.player.need(CharacterController).eye - COLLAPSE.eye);
    view.roll = (view.roll ?? 0) + fallen * COLLAPSE.roll;
  },
};
