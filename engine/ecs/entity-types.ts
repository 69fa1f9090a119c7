// The entity types that a level can use, and the reading of their fields.
import type * as z from 'zod';
import type { Report } from '../level/problems.ts';
import type { Entity, World } from '../level/world.ts';
import { doorType } from './door.ts';
import { flameType, ladderType, propType } from './fixtures.ts';
import { liftType } from './lift.ts';
import { playerType } from './player.ts';
import type { EntityType, Game } from './rules.ts';

/** The engine's entity types, then the game's. A name that comes twice is one type with the fields of both. */
export function entityTypesOf(game: Game = {}): EntityType[] {
  return [playerType, propType, flameType, ladderType, doorType, liftType, ...(game.entities ?? [])];
}

/** An entity's fields, with defaults in place of bad ones; null if one that it cannot do without is bad. */
export function fieldsOf(type: EntityType, { fields }: Entity): Record<string, unknown> | null {
  const first = type.fields.safeParse(fields);
  if (first.success) return first.data;
  const good = Object.entries(fields).filter(([key]) => first.error.issues.every(({ path }) => path[0] !== key));
  return type.fields.safeParse(Object.fromEntries(good)).data ?? null;
}

function describeIssue(type: EntityType, entity: Entity, { path, message }: z.core.$ZodIssue): string {
  const key = String(path[0] ?? '');
  if (!key) return `this ${type.name} is wrong: ${message}`;
  const about = (type.fields.shape[key] as z.ZodType | undefined)?.description;
  const cause = key in entity.fields ? `has a bad "${key}" (${message})` : `needs "${key}"`;
  return `this ${type.name} ${cause}${about ? `. ${about}` : ''}`;
}

/** Reports what is wrong with a level's entities. Types that are not known here are left alone: a game may add them. */
export function checkEntities(world: World, report: Report, game: Game = {}): void {
  const types = entityTypesOf(game);
  for (const entity of world.entities) {
    const { source } = entity;
    for (const type of types.filter(({ name }) => name === entity.type)) {
      const issues = type.fields.safeParse(entity.fields).error?.issues ?? [];
      for (const issue of issues) {
        const path = [...source.path, ...(String(issue.path[0]) in entity.fields ? issue.path : [])];
        report('error', { ...source, path: path as (string | number)[] }, describeIssue(type, entity, issue));
      }
      if (issues.length === 0) type.check?.(entity, world, (severity, message) => report(severity, source, message));
    }
  }
}
