// The JSON Schema of a level, by which editors complete and check it.
import * as z from 'zod';
import type { EntityType, Rules } from '../ecs/core/simulation.ts';
import { entityTypesOf } from '../ecs/entity-types.ts';
import { levelSchema, SCHEMA_PARTS } from '../level/schema.ts';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Draft 7 is the one that every editor reads. */
const OPTIONS = { target: 'draft-7', io: 'input', unrepresentable: 'any' } as const;

/**
 * The schema of a level of this game. Each of `SCHEMA_PARTS` is under `definitions`. An entity's own fields are in
 * `definitions.entity.allOf`, as one `if` and `then` for each type.
 */
export function jsonSchemaOf(game: Rules = {}): JsonSchema {
  const metadata = z.registry<z.GlobalMeta>();
  for (const [id, part] of Object.entries(SCHEMA_PARTS)) metadata.add(part, { id });
  const override = ({ zodSchema, jsonSchema }: { zodSchema: z.core.$ZodType; jsonSchema: JsonSchema }): void => {
    const { description } = z.globalRegistry.get(zodSchema) ?? {};
    if (description) jsonSchema.description = description;
    dropUnwrittenLimits(jsonSchema);
  };
  const schema = z.toJSONSchema(levelSchema, { ...OPTIONS, metadata, override });
  const { entity } = schema.definitions as Record<string, JsonSchema>;
  const types = [...mergedTypesOf(game).values()];
  const properties = entity.properties as Record<string, JsonSchema>;
  // A level may hold types that the game does not know, so any other name will do too.
  properties.type.anyOf = [...types.map(({ name, description }) => ({ const: name, description })), { type: 'string' }];
  entity.allOf = types.map(ruleFor);
  return { ...schema, title: 'Gloam level', allowComments: true, allowTrailingCommas: true };
}

/** The same, as the text of a `level.schema.json`. */
export function schemaTextOf(game: Rules = {}): string {
  return `${JSON.stringify(jsonSchemaOf(game), null, 2)}\n`;
}

/** A game's entity types by name. One that adds to an engine type has the fields of both. */
export function mergedTypesOf(game: Rules): Map<string, EntityType> {
  const types = new Map<string, EntityType>();
  for (const type of entityTypesOf(game)) {
    const first = types.get(type.name);
    types.set(
      type.name,
      first ? { ...first, fields: z.object({ ...first.fields.shape, ...type.fields.shape }) } : type,
    );
  }
  return types;
}

/** The schema of an entity type's own fields. */
export function fieldsSchemaOf({ fields }: EntityType): {
  properties: Record<string, JsonSchema>;
  required?: string[];
} {
  const schema = z.toJSONSchema(fields, { ...OPTIONS, override: ({ jsonSchema }) => dropUnwrittenLimits(jsonSchema) });
  return { properties: (schema.properties ?? {}) as Record<string, JsonSchema>, required: schema.required };
}

function ruleFor(type: EntityType): JsonSchema {
  // A prefab's entity may get a field from `with`, so none is required here. Loading the level checks that.
  const { properties } = fieldsSchemaOf(type);
  // biome-ignore lint/suspicious/noThenProperty: JSON Schema names it so.
  return { if: { properties: { type: { const: type.name } }, required: ['type'] }, then: { properties } };
}

/** zod bounds every whole number by what a double can hold, which tells a reader nothing. */
function dropUnwrittenLimits(schema: JsonSchema): void {
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
}
