// The zod schema of level format version 1. The TypeScript types, the validation, the editor's help texts and the
// published JSON Schema are all derived from it.
import * as z from 'zod';
import {
  MAX_BRUSH_FACES,
  MAX_CELL_SURFACES,
  MAX_CELLS,
  MAX_LOOP_CORNERS,
  MAX_PATCH_SIDE,
  MAX_PATCH_SUBDIVISIONS,
} from '../io/limits.ts';

export const FORMAT_VERSION = 1;

const vector = z.tuple([z.number(), z.number(), z.number()]);
const pair = z.tuple([z.number(), z.number()]);
const color = z.string().regex(/^#([0-9a-fA-F]{3}){1,2}$/);
const fraction = z.number().min(0).max(1);
const id = z.string().describe('A name that messages and other parts of the level use to refer to it.');

const material = z.strictObject({
  texture: z
    .string()
    .optional()
    .describe('A PNG, JPEG, WebP, TGA or WAL file, relative to this file. Sky and invisible materials need none.'),
  frames: z.array(z.string()).optional().describe('The images that follow `texture` in an animation.'),
  fps: z.number().positive().optional().describe('Frames per second of the animation. The default is 5.'),
  size: z
    .tuple([z.number().positive(), z.number().positive()])
    .optional()
    .describe(
      "Width and height of one repeat in metres, where no S and T are given. The default is 2 m wide, in the image's shape.",
    ),
  scroll: pair.optional().describe('How fast the image slides along s and t, in repeats per second.'),
  opacity: fraction.optional().describe('Below 1, what is behind shows through.'),
  cutout: z.boolean().optional().describe("The image's transparent texels are holes, as in a grate or leaves."),
  ripple: z.boolean().optional().describe('Distorts the image with moving waves, as for water.'),
  glow: z
    .union([z.boolean(), fraction, z.string()])
    .optional()
    .describe(
      'Which texels glow in the dark: true for all, a brightness threshold from 0 to 1, or an image as a mask.',
    ),
  sky: z.boolean().optional().describe('Shows the sky, and lets the sun in.'),
  invisible: z.boolean().optional().describe('Blocks movement, but is not drawn and casts no shadow.'),
  shadow: z
    .boolean()
    .optional()
    .describe(
      'Whether it casts a shadow. By default, invisible and sky surfaces, and entities other than doors, do not.',
    ),
  minLight: color.optional().describe('The least light that it has, even in shadow, as "#rrggbb".'),
  variantOf: z
    .string()
    .optional()
    .describe('The name that the inspector and `gloam probe` report for it. An imported map names its texture here.'),
  sound: z.string().optional().describe('What footsteps on it sound like, such as carpet, wood, stone or metal.'),
});

/** The fields that texture a face. Brush faces and cell surfaces both have them. */
const surfaceFields = {
  material: z.string().optional().describe('A key of `materials`.'),
  P: vector.optional().describe("Where the image's top left corner lies."),
  S: vector.optional().describe('The vector across one repeat of the image, from left to right.'),
  T: vector.optional().describe('The vector down one repeat of the image, from top to bottom.'),
  fit: z
    .union([z.boolean(), z.enum(['width', 'height'])])
    .optional()
    .describe('Stretches one repeat over the face, or over its width or height alone while keeping its shape.'),
};
const surface = z.strictObject(surfaceFields);
const side = (what: string): z.ZodOptional<z.ZodUnion<readonly [z.ZodString, typeof surface]>> =>
  z.union([z.string(), surface]).optional().describe(`${what}: a material's name, or a surface.`);

const repeat = z
  .strictObject({
    count: z.int().min(1).describe('The number of copies, including the original.'),
    step: vector.optional().describe('The offset from each copy to the next.'),
    turn: z.number().optional().describe('The rotation from each copy to the next, in degrees about the vertical.'),
    about: vector.optional().describe('The point that `turn` rotates around. The default is the origin.'),
  })
  .describe('Makes copies.');
const repeats = z
  .union([repeat, z.array(repeat)])
  .optional()
  .describe('Makes a row of copies; a list of two makes a grid.');

const entityFields = {
  type: z.string().describe('What it is, such as player, door, lift or prop.'),
  id: id.optional(),
  at: vector.optional().describe("Where it stands: a player's feet, or a door's hinge."),
  yaw: z.number().optional().describe('The direction it faces, in degrees: 0 is +X and 90 is +Y.'),
  model: z.string().optional().describe('A glTF file, relative to this file.'),
};

const controlPoint = z.tuple([z.number(), z.number(), z.number(), z.number(), z.number()]);
const stepCount = z.int().min(1).max(MAX_PATCH_SUBDIVISIONS);
const patch = z.strictObject({
  points: z
    .array(z.array(controlPoint).max(MAX_PATCH_SIDE))
    .max(MAX_PATCH_SIDE)
    .describe('An odd number of rows, each with the same odd number of control points [x, y, z, s, t].'),
  subdivisions: z
    .tuple([stepCount, stepCount])
    .optional()
    .describe('The steps for each curve from row to row, and along a row. By default they follow the curvature.'),
});

const brush = z.strictObject({
  id: id.optional(),
  op: z.enum(['air', 'solid', 'water']).optional().describe('What the volume becomes. The default is solid.'),
  box: z.tuple([vector, vector]).optional().describe('Two opposite corners, in any order.'),
  shape: z
    .enum(['box', 'wedge', 'gable', 'prism', 'cylinder', 'cone', 'arch', 'vault', 'stairs'])
    .optional()
    .describe('The shape that fills `box`. An arch is a tunnel with a round top; a vault is two arches that cross.'),
  axis: z
    .enum(['x', 'y', 'z'])
    .optional()
    .describe('The axis of a prism, cylinder or cone (default z), or of an arch or gable (default x).'),
  toward: z
    .enum(['east', 'north', 'west', 'south'])
    .optional()
    .describe('The direction in which a wedge or stairs rise. The default is east.'),
  sides: z
    .int()
    .min(2)
    .max(MAX_BRUSH_FACES)
    .optional()
    .describe('The number of faces around a prism, cylinder or cone, or over an arch or vault.'),
  rise: z
    .number()
    .positive()
    .optional()
    .describe('The height of the curved or sloping part of an arch, vault or gable.'),
  pointed: z.boolean().optional().describe('Makes an arch or vault Gothic.'),
  steps: z.int().min(1).optional().describe('The number of stairs. The default makes each about 0.2 m high.'),
  points: z
    .array(vector)
    .min(4)
    .max(MAX_BRUSH_FACES)
    .optional()
    .describe('In place of `box`: the convex hull of these points.'),
  faces: z
    .array(
      z.strictObject({
        normal: vector.describe('A vector of any length that points out of the brush.'),
        at: vector.describe("Any point on the face's plane."),
        ...surfaceFields,
      }),
    )
    .min(4)
    .max(MAX_BRUSH_FACES)
    .optional()
    .describe('In place of `box`: the convex shape behind all of these planes.'),
  patch: patch.optional().describe('In place of `box`: a curved sheet of quadratic Bézier surfaces.'),
  prefab: z
    .string()
    .optional()
    .describe('In place of `box`: a key of `prefabs`, whose brushes, lights and entities go here.'),
  with: z
    .looseObject(entityFields)
    .partial()
    .optional()
    .describe('For a prefab: fields to set on each of its entities, such as the key of a door.'),
  swap: z
    .record(z.string(), z.string())
    .optional()
    .describe('For a prefab: maps the name of each material to replace to the name of its replacement.'),
  at: vector.optional().describe('Moves the brush or prefab by this much, after turning it.'),
  rotate: z
    .union([z.number(), vector])
    .optional()
    .describe('Degrees about the vertical, or about X, Y and Z in turn. Textures turn with it.'),
  pivot: vector
    .optional()
    .describe("The point that `rotate` turns around. The default is a brush's middle, or a prefab's origin."),
  repeat: repeats,
  material: surfaceFields.material,
  fit: surfaceFields.fit,
  surfaces: z
    .strictObject({
      bottom: side('The face toward −Z'),
      top: side('The face toward +Z, a slope, the curve of an arch, or the treads of stairs'),
      west: side('The face toward −X'),
      east: side('The face toward +X'),
      south: side('The face toward −Y'),
      north: side('The face toward +Y'),
      sides: side('Every face that is neither top nor bottom, and has no entry of its own'),
    })
    .optional()
    .describe("Faces that differ from the brush's `material`, or have a basis of their own."),
  detail: z
    .boolean()
    .optional()
    .describe('Whether a solid stands inside cells without splitting them. By default, stairs and small solids do.'),
  collides: z.boolean().optional().describe('False for a solid that one can walk through.'),
});

const light = z.strictObject({
  id: id.optional(),
  at: vector.describe('Where the light is.'),
  color: color.optional().describe('As "#rrggbb". The default is white.'),
  radius: z
    .number()
    .positive()
    .optional()
    .describe('The distance in metres at which it fades to nothing. The default is 8.'),
  intensity: z.number().optional().describe("At 1, the default, a near surface has its texture's own brightness."),
  direction: vector.optional().describe('Makes it a spot light that shines in this direction.'),
  angle: z
    .number()
    .positive()
    .max(360)
    .optional()
    .describe("The full width of a spot light's cone in degrees. The default is 60."),
  size: z
    .number()
    .min(0)
    .optional()
    .describe('The radius of the source in metres: larger gives softer shadows. The default is 0.1.'),
  flicker: fraction
    .optional()
    .describe('The fraction of its brightness that it can lose as it flickers. A torch is about 0.2.'),
  on: z.boolean().optional().describe('False if it starts switched off. Only a light with an `id` can be switched.'),
  optional: z
    .boolean()
    .optional()
    .describe('If true, it is left out where it is in no cell, and with `fill` it does not keep any space open.'),
  repeat: repeats,
});

const entity = z.looseObject({
  ...entityFields,
  brushes: z.array(brush).optional().describe("Its own solids, which move with it, in the level's coordinates."),
  repeat: repeats,
});

const cellSurface = z.strictObject({
  loop: z
    .array(z.int().min(0))
    .min(3)
    .max(MAX_LOOP_CORNERS)
    .describe('Indices into `vertices`, in order around the polygon.'),
  portal: z
    .string()
    .optional()
    .describe('The id of the cell on the other side. With a material too, it is the top of water.'),
  hidden: z.boolean().optional().describe('True for a part of the hull that detail covers. It is not drawn.'),
  collides: z.boolean().optional().describe('False for a surface that one can walk through.'),
  face: z
    .int()
    .min(0)
    .optional()
    .describe('Loops with the same number, plane and texturing are lit as one surface. The compiler writes it.'),
  normals: z
    .tuple([vector, vector, vector])
    .optional()
    .describe('For smooth lighting: the normal at s = t = 0, and how it changes along s and along t.'),
  ...surfaceFields,
});

const cell = z.strictObject({
  id,
  medium: z.enum(['air', 'water']).optional().describe('What fills the cell. The default is air.'),
  vertices: z.array(vector).min(4).describe('The corners that loops refer to.'),
  surfaces: z
    .array(cellSurface)
    .max(MAX_CELL_SURFACES)
    .describe('The walls and portals that close the cell, in either winding.'),
  detail: z
    .array(cellSurface)
    .optional()
    .describe('Surfaces that stand inside the cell, anticlockwise from their front.'),
});

/** The fields that a level and a prefab have in common. */
const contents = {
  brushes: z
    .array(brush)
    .optional()
    .describe('The world starts solid, and each brush in order turns its volume into its `op`.'),
  lights: z
    .array(light)
    .optional()
    .describe('Point lights and spot lights. With none, no `sun` and no `ambient`, the level is fully bright.'),
  entities: z.array(entity).optional().describe('The player, and everything else that moves or acts.'),
};

export const levelSchema = z.strictObject({
  $schema: z.string().optional().describe('Where editors find the JSON Schema.'),
  version: z.literal(FORMAT_VERSION).describe('The version of the format.'),
  name: z.string().optional().describe("The level's title."),
  include: z.array(z.string()).optional().describe('Level files whose materials and prefabs this one can use.'),
  properties: z.record(z.string(), z.unknown()).optional().describe("Anything else, for a game's own use."),
  materials: z.record(z.string(), material).optional().describe('How surfaces look and sound, by name.'),
  ambient: color.optional().describe('The light that reaches everywhere, as "#rrggbb".'),
  sun: z
    .strictObject({
      yaw: z.number().describe('The direction toward it, in degrees: 0 is +X and 90 is +Y.'),
      pitch: z.number().describe('Its angle above the horizon, in degrees.'),
      color: color.optional().describe('As "#rrggbb". The default is white.'),
      intensity: z
        .number()
        .min(0)
        .optional()
        .describe("At 1, the default, a surface that faces it has its texture's brightness."),
      skyLight: color.optional().describe('Light from the whole sky, as "#rrggbb".'),
    })
    .optional()
    .describe('The moon or sun, which shines in through sky surfaces.'),
  sky: z
    .strictObject({
      zenith: color.optional().describe('The colour overhead.'),
      horizon: color.optional().describe('The colour at the horizon.'),
      clouds: fraction.optional().describe('How much of the sky is cloud. The default is 0.45.'),
      stars: z.boolean().optional().describe('False for a sky without stars.'),
    })
    .optional()
    .describe('What sky surfaces show. The default is a night sky.'),
  fog: z
    .strictObject({
      color: color.describe('As "#rrggbb".'),
      distance: z.number().positive().describe('The distance in metres at which things are half hidden.'),
    })
    .optional()
    .describe('Haze that grows with distance.'),
  prefabs: z
    .record(z.string(), z.strictObject(contents))
    .optional()
    .describe('Named groups of brushes, lights and entities, placed by a brush with `prefab`.'),
  fill: z
    .boolean()
    .optional()
    .describe(
      'Makes solid all space that no entity can reach, and warns if one reaches a wall of the first brush. For imported maps.',
    ),
  cells: z.array(cell).max(MAX_CELLS).optional().describe('In place of `brushes`: convex cells that meet at portals.'),
  ...contents,
});

/** The sub-schemas that get a named definition in the JSON Schema, so that each is written out only once. */
export const SCHEMA_PARTS = { material, surface, repeat, brush, light, entity, cell, cellSurface };

export type LevelJson = z.infer<typeof levelSchema>;
export type MaterialJson = z.infer<typeof material>;
export type SurfaceJson = z.infer<typeof surface>;
export type BrushJson = z.infer<typeof brush>;
export type PatchJson = z.infer<typeof patch>;
export type RepeatJson = z.infer<typeof repeat>;
export type LightJson = z.infer<typeof light>;
export type EntityJson = z.infer<typeof entity>;
export type CellJson = z.infer<typeof cell>;
export type CellSurfaceJson = z.infer<typeof cellSurface>;
/** The brushes, lights and entities of a level or a prefab. */
export type ContentsJson = Pick<LevelJson, keyof typeof contents>;
