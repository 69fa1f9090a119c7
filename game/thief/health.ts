// The thief's health: damage from swords, falls and drowning, healing by potions, and death.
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
import { Mission, missionConfigOf } from '../mission/mission.ts';
import { showNotice } from '../mission/notices.ts';
import { isInWater } from '../water.ts';
import { Inventory } from './inventory.ts';

export const Health = defineComponent('health', {
  /** Health and breath run from 0 to 1. */
  health: 1,
  breath: 1,
  /** The strength of the damage flash. It is 1 at a hit, and fades to 0. */
  hurt: 0,
  /** The cause of death as text for the player, or '' while the thief is alive. */
  death: '',
  /** The simulation time of death, in seconds. */
  diedAt: 0,
  /** The respawn position, for a level with no mission. */
  home: [0, 0, 0] as Vec3,
});

/** The height of a fall in metres is this factor times the square of the `land` event's strength. */
const FALL_HEIGHT_FACTOR = 1.6;
const SAFE_FALL_HEIGHT = 4.5;
const FATAL_FALL_HEIGHT = 12;
const BREATH_SECONDS = 25;
const RECOVERY_SECONDS = 3;
/** The health lost in each second without breath. */
const DROWNING_DAMAGE = 0.125;
const POTION_HEALTH = 0.5;
const HURT_SECONDS = 0.8;
/** Less health than this counts as none, so that five hits of 0.2 kill despite rounding errors. */
const HEALTH_EPSILON = 1e-6;
/** The death camera: how long it falls, its final height in metres, and its final roll in degrees. */
const COLLAPSE = { seconds: 1.2, eye: 0.25, roll: 55 };
const RESPAWN_SECONDS = 2.5;

function applyDamage(sim: Simulation, damage: number, death: string): void {
  const state = sim.player.need(Health);
  if (damage <= 0 || state.death) return;
  const taken = damage > state.health - HEALTH_EPSILON ? state.health : damage;
  state.health -= taken;
  state.hurt = 1;
  sim.level.need(Mission).damageTaken += taken;
  sim.emit('hurt', sim.player, { strength: taken });
  if (state.health > 0) return;
  sim.player.set(Health, { death, diedAt: sim.seconds });
  sim.player.need(Player).frozen = true;
}

function updateBreath(sim: Simulation): void {
  const state = sim.player.need(Health);
  const isUnderwater = sim.player.need(CharacterController).mode !== 'fly' && isInWater(sim.world, sim.view().eye);
  state.breath = clamp(state.breath + (isUnderwater ? -TICK / BREATH_SECONDS : TICK / RECOVERY_SECONDS), 0, 1);
  if (state.breath === 0 && sim.ticks % Math.round(1 / TICK) === 0) applyDamage(sim, DROWNING_DAMAGE, 'You drowned.');
}

function drinkPotion(sim: Simulation): void {
  const state = sim.player.need(Health);
  const inventory = sim.player.need(Inventory);
  if (inventory.potions === 0) showNotice(sim, 'notice', 'You have no potion.');
  else if (state.health === 1) showNotice(sim, 'notice', 'You are not hurt.');
  else {
    inventory.potions--;
    state.health = Math.min(state.health + POTION_HEALTH, 1);
    sim.emit('drink', sim.player);
  }
}

function respawn(sim: Simulation): void {
  const { home } = sim.player.set(Health, { health: 1, breath: 1, death: '' });
  sim.player.need(Player).frozen = false;
  sim.teleport(sim.player, home);
  showNotice(sim, 'notice', 'You come to where you began.');
}

export const healthSystem: System = {
  start(sim: Simulation): void {
    sim.player.set(Health, { home: sim.player.need(Transform).at });
  },
  react(sim: Simulation): void {
    const state = sim.player.need(Health);
    state.hurt = Math.max(state.hurt - TICK / HURT_SECONDS, 0);
    if (state.death && !missionConfigOf(sim.world) && sim.seconds > state.diedAt + RESPAWN_SECONDS) respawn(sim);
    if (sim.player.need(Player).frozen) return;
    if (sim.pressed('drink')) drinkPotion(sim);
    updateBreath(sim);
    for (const { type, actor, target, strength } of sim.events) {
      if (type === 'guard-blow' && target === sim.player.id) applyDamage(sim, strength, 'The guards cut you down.');
      if (type !== 'land' || actor !== sim.player.id) continue;
      const metres = FALL_HEIGHT_FACTOR * strength ** 2;
      applyDamage(sim, (metres - SAFE_FALL_HEIGHT) / (FATAL_FALL_HEIGHT - SAFE_FALL_HEIGHT), 'You fell to your death.');
    }
  },
  draw(sim: Simulation, scene: Scene, view: View): void {
    const { death, diedAt } = sim.player.need(Health);
    if (!death) return;
    const collapse = clamp((scene.seconds - diedAt) / COLLAPSE.seconds, 0, 1) ** 2;
    view.eye[2] -= collapse * (sim.player.need(CharacterController).eye - COLLAPSE.eye);
    view.roll = (view.roll ?? 0) + collapse * COLLAPSE.roll;
  },
};
