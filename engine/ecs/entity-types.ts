// The entity types that a level can use, and the reading of their fields.
import type * as z from 'zod';
import { type JsonPath, type ReportProblem, within } from '../io/problems.ts';
import { quote } from '../io/spelling.ts';
import { unboxVectors } from '../util/unbox.ts';
import type { Entity, World } from '../world/world.ts';
import type { EntityType, Rules } from './core/simulation.ts';
import { doorType } from './entities/door.ts';
import { liftType } from './entities/lift.ts';
import { playerType } from './entities/player.ts';
import { flameType, ladderType, propType } from './entities/props.ts';

/** What any entity may have, beside the fields of its type. */
const COMMON_FIELDS = ['at', 'yaw', 'model', 'brushes', 'repeat'];

/** The engine's entity types, then the game's. A name that comes twice is one type with the fields of both. */
export function entityTypesOf(game: Rules = {}): EntityType[] {
  return [playerType, propType, flameType, ladderType, doorType, liftType, ...(game.entities ?? [])];
}

/** An entity's fields, with defaults in place of bad ones; null if one that it cannot do without is bad. */
export function fieldsOf(type: EntityType, { fields }: Entity): Record<string, unknown> | null {
  const first = type.fields.safeParse(fields);
  if (first.success) return unboxVectors(first.data);
  const good = Object.entries(fields).filter(([key]) => first.error.issues.every(({ path }) => path[0] !== key));
  return unboxVectors(type.fields.safeParse(Object.fromEntries(good)).data ?? null);
}

function describeIssue(type: EntityType, entity: Entity, { path, message }: z.core.$ZodIssue): string {
  const key = String(path[0] ?? '');
  if (!key) return `this ${type.name} is wrong: ${message}`;
  const about = (type.fields.shape[key] as z.ZodType | undefined)?.description;
  const cause = key in entity.fields ? `has a bad "${key}" (${message})` : `needs "${key}"`;
  return `this ${type.name} ${cause}${about ? `. ${about}` : ''}`;
}

/** Whether two names differ by one slip: a letter added, dropped, changed or moved. */
function isSlipFor(written: string, known: string): boolean {
  if (Math.abs(written.length - known.length) > 1) return false;
  const ofKnown = shorteningsOf(known.toLowerCase());
  return shorteningsOf(written.toLowerCase()).some((short) => ofKnown.includes(short));
}

function shorteningsOf(name: string): string[] {
  return [name, ...[...name].map((_, i) => name.slice(0, i) + name.slice(i + 1))];
}

/**
 * Reports what is wrong with a level's entities. Unknown types and fields are let be, since a game may add them and an
 * imported map is full of them, unless a field looks like a slip for a known one.
 */
export function checkEntities(world: World, report: ReportProblem, game: Rules = {}): void {
  const allTypes = entityTypesOf(game);
  const hasPlayer = world.entities.some(({ type }) => type === 'player');
  for (const entity of world.entities) {
    const { source, fields } = entity;
    const types = allTypes.filter(({ name }) => name === entity.type);
    if (!hasPlayer && types.length === 0 && isSlipFor(entity.type, 'player')) {
      report('warning', within(source, 'type'), `unknown type ${quote(entity.type)}; did you mean "player"?`);
    }
    const known = types.flatMap((type) => [...Object.keys(type.fields.shape), ...COMMON_FIELDS]);
    for (const key of Object.keys(fields).filter((key) => !known.includes(key))) {
      const meant = known.find((name) => !(name in fields) && isSlipFor(key, name));
      const message = `this ${entity.type} has no field ${quote(key)}; did you mean "${meant}"?`;
      if (meant) report('warning', within(source, key), message);
    }
    for (const type of types) {
      const issues = type.fields.safeParse(fields).error?.issues ?? [];
      for (const issue of issues) {
        const path = String(issue.path[0]) in fields ? (issue.path as JsonPath) : [];
        report('error', within(source, ...path), describeIssue(type, entity, issue));
      }
      if (issues.length === 0) type.check?.(entity, world, (severity, message) => report(severity, source, message));
    }
  }
}
