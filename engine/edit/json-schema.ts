// Generates the JSON Schema of a level from its zod schema. Text editors use it for completion and validation.
import * as z from 'zod';
import type { EntityType, Rules } from '../ecs/core/simulation.ts';
import { entityTypesOf } from '../ecs/entity-types.ts';
import { levelSchema, SCHEMA_PARTS } from '../level/schema.ts';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Draft 7 is the version of JSON Schema that every editor supports. */
const OPTIONS = { target: 'draft-7', io: 'input', unrepresentable: 'any' } as const;

/**
 * Returns the schema of a level for a game with these rules. Each of `SCHEMA_PARTS` is under `definitions`. The fields
 * of the entity types are in `definitions.entity.allOf`, as one `if` and `then` pair for each type.
 */
export function jsonSchemaOf(rules: Rules = {}): JsonSchema {
  const metadata = z.registry<z.GlobalMeta>();
  for (const [id, part] of Object.entries(SCHEMA_PARTS)) metadata.add(part, { id });
  const override = ({ zodSchema, jsonSchema }: { zodSchema: z.core.$ZodType; jsonSchema: JsonSchema }): void => {
    const { description } = z.globalRegistry.get(zodSchema) ?? {};
    if (description) jsonSchema.description = description;
    dropImplicitLimits(jsonSchema);
  };
  const schema = z.toJSONSchema(levelSchema, { ...OPTIONS, metadata, override });
  const { entity } = schema.definitions as Record<string, JsonSchema>;
  const types = [...mergedTypesOf(rules).values()];
  const properties = entity.properties as Record<string, JsonSchema>;
  // A level may contain types that the game does not define, so any other string is valid too.
  properties.type.anyOf = [...types.map(({ name, description }) => ({ const: name, description })), { type: 'string' }];
  entity.allOf = types.map(conditionalSchemaFor);
  return { ...schema, title: 'Gloam level', allowComments: true, allowTrailingCommas: true };
}

/** Returns the result of `jsonSchemaOf` as the text of a `level.schema.json` file. */
export function schemaTextOf(rules: Rules = {}): string {
  return `${JSON.stringify(jsonSchemaOf(rules), null, 2)}\n`;
}

/** Returns the engine's and the game's entity types by name. Types with the same name have their fields merged. */
export function mergedTypesOf(rules: Rules): Map<string, EntityType> {
  const types = new Map<string, EntityType>();
  for (const type of entityTypesOf(rules)) {
    const first = types.get(type.name);
    types.set(
      type.name,
      first ? { ...first, fields: z.object({ ...first.fields.shape, ...type.fields.shape }) } : type,
    );
  }
  return types;
}

/** Returns the schema of the fields that an entity type declares. */
export function fieldsSchemaOf({ fields }: EntityType): {
  properties: Record<string, JsonSchema>;
  required?: string[];
} {
  const schema = z.toJSONSchema(fields, { ...OPTIONS, override: ({ jsonSchema }) => dropImplicitLimits(jsonSchema) });
  return { properties: (schema.properties ?? {}) as Record<string, JsonSchema>, required: schema.required };
}

/** Returns the `if` and `then` pair that applies a type's fields to the entities of that type. */
function conditionalSchemaFor(type: EntityType): JsonSchema {
  // A prefab's entity may get a field from `with`, so none is required here. Loading the level checks that.
  const { properties } = fieldsSchemaOf(type);
  // biome-ignore lint/suspicious/noThenProperty: `then` is a keyword of JSON Schema.
  return { if: { properties: { type: { const: type.name } }, required: ['type'] }, then: { properties } };
}

/** Removes the safe-integer limits that zod adds to every integer, since they tell a reader nothing. */
function dropImplicitLimits(schema: JsonSchema): void {
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
}
