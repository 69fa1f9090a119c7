// Converts a level's lights, sun, sky and fog from JSON to their runtime types, and fills in the defaults.

import { baseNameOf } from '../io/paths.ts';
import { type Mat4, transformDirection, transformPoint } from '../math/mat4.ts';
import { direction, length, normalize } from '../math/vec3.ts';
import type { Environment, Light } from '../world/world.ts';
import { parseColor } from './color.ts';
import type { Written } from './library.ts';
import type { LevelJson, LightJson } from './schema.ts';

const WHITE = '#ffffff';

/** Returns the settings that apply to the whole level. The level's name defaults to the name of `file`. */
export function environmentSettingsOf(
  file: string,
  { name, ambient, sun, fog, sky }: LevelJson,
): Pick<Environment, 'name' | 'ambient' | 'sun' | 'fog' | 'sky'> {
  return {
    name: name ?? baseNameOf(file).replace(/\.[^.]*$/, ''),
    ambient: ambient === undefined ? null : parseColor(ambient),
    sun: sun
      ? {
          toward: direction(sun.yaw, sun.pitch),
          color: parseColor(sun.color ?? WHITE),
          intensity: sun.intensity ?? 1,
          skyLight: parseColor(sun.skyLight ?? '#000000'),
        }
      : null,
    fog: fog ? { color: parseColor(fog.color), distance: fog.distance } : null,
    sky: {
      zenith: parseColor(sky?.zenith ?? '#070b1c'),
      horizon: parseColor(sky?.horizon ?? '#26324e'),
      clouds: sky?.clouds ?? 0.45,
      stars: sky?.stars ?? true,
    },
  };
}

/** Converts a light from JSON, and transforms it to world space by `matrix`. The caller sets its id. */
export function placeLight({ json, source }: Written<LightJson>, matrix: Mat4 | null): Light {
  const { at, color = WHITE, radius = 8, intensity = 1, angle = 60, size = 0.1, flicker = 0, on = true } = json;
  const light: Light = {
    at: matrix ? transformPoint(matrix, at) : at,
    color: parseColor(color),
    radius,
    intensity,
    size,
    flicker,
    on,
    source,
  };
  if (json.optional) light.optional = true;
  const spotDirection = normalize(json.direction ?? [0, 0, 0]);
  if (length(spotDirection) > 0)
    light.spot = { direction: matrix ? transformDirection(matrix, spotDirection) : spotDirection, angle };
  return light;
}
