// Lists the entity types that a level can use, and parses and validates the fields of a level's entities.
import type * as z from 'zod';
import { childSource, type JsonPath, type ReportProblem } from '../io/problems.ts';
import { quote } from '../io/spelling.ts';
import { unboxVectors } from '../util/unbox.ts';
import type { Entity, World } from '../world/world.ts';
import type { EntityType, Rules } from './core/simulation.ts';
import { doorEntityType } from './entities/door.ts';
import { liftEntityType } from './entities/lift.ts';
import { playerEntityType } from './entities/player.ts';
import { flameEntityType, ladderEntityType, propEntityType } from './entities/props.ts';
import { typedFieldsOf } from './map-fields.ts';

/** Fields that any entity may have, besides the fields of its type. */
const COMMON_FIELDS = ['at', 'yaw', 'model', 'brushes', 'repeat'];

/** Returns the engine's entity types, then the game's. If two types share a name, both apply to such an entity. */
export function entityTypesOf(rules: Rules = {}): EntityType[] {
  return [
    playerEntityType,
    propEntityType,
    flameEntityType,
    ladderEntityType,
    doorEntityType,
    liftEntityType,
    ...(rules.entities ?? []),
  ];
}

/**
 * Returns an entity's fields, with defaults in place of invalid values. Returns null if a required field is missing or
 * invalid.
 */
export function parseEntityFields(type: EntityType, entity: Entity): Record<string, unknown> | null {
  const fields = typedFieldsOf(type, entity);
  const result = type.fields.safeParse(fields);
  if (result.success) return unboxVectors(result.data);
  const validEntries = Object.entries(fields).filter(([key]) =>
    result.error.issues.every(({ path }) => path[0] !== key),
  );
  return unboxVectors(type.fields.safeParse(Object.fromEntries(validEntries)).data ?? null);
}

function describeIssue(type: EntityType, entity: Entity, { path, message }: z.core.$ZodIssue): string {
  const key = String(path[0] ?? '');
  if (!key) return `this ${type.name} is wrong: ${message}`;
  const description = (type.fields.shape[key] as z.ZodType | undefined)?.description;
  const cause = key in entity.fields ? `has a bad "${key}" (${message})` : `needs "${key}"`;
  return `this ${type.name} ${cause}${description ? `. ${description}` : ''}`;
}

/** Returns whether two names differ by at most one letter that is added, dropped, changed or moved, ignoring case. */
function isTypoOf(written: string, known: string): boolean {
  if (Math.abs(written.length - known.length) > 1) return false;
  const knownVariants = deletionVariantsOf(known.toLowerCase());
  return deletionVariantsOf(written.toLowerCase()).some((variant) => knownVariants.includes(variant));
}

/** Returns the name itself, and every string that is made by deleting one of its letters. */
function deletionVariantsOf(name: string): string[] {
  return [name, ...[...name].map((_, i) => name.slice(0, i) + name.slice(i + 1))];
}

/**
 * Validates a level's entities against the engine's entity types and those of `rules`, and calls `report` for each
 * problem. Unknown types and fields are allowed, because a game may add them and imported maps have many. An unknown
 * field gets a warning only if it looks like a typo of a known field.
 */
export function checkEntities(world: World, report: ReportProblem, rules: Rules = {}): void {
  const allTypes = entityTypesOf(rules);
  const hasPlayer = world.entities.some(({ type }) => type === 'player');
  for (const entity of world.entities) {
    const { source, fields } = entity;
    const types = allTypes.filter(({ name }) => name === entity.type);
    if (!hasPlayer && types.length === 0 && isTypoOf(entity.type, 'player')) {
      report('warning', childSource(source, 'type'), `unknown type ${quote(entity.type)}; did you mean "player"?`);
    }
    const known = types.flatMap((type) => [...Object.keys(type.fields.shape), ...COMMON_FIELDS]);
    for (const key of Object.keys(fields).filter((key) => !known.includes(key))) {
      const intended = known.find((name) => !(name in fields) && isTypoOf(key, name));
      const message = `this ${entity.type} has no field ${quote(key)}; did you mean "${intended}"?`;
      if (intended) report('warning', childSource(source, key), message);
    }
    for (const type of types) {
      const issues = type.fields.safeParse(typedFieldsOf(type, entity)).error?.issues ?? [];
      for (const issue of issues) {
        const path = String(issue.path[0]) in fields ? (issue.path as JsonPath) : [];
        report('error', childSource(source, ...path), describeIssue(type, entity, issue));
      }
      if (issues.length === 0) type.check?.(entity, world, (severity, message) => report(severity, source, message));
    }
  }
}
