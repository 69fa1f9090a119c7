// Converts glTF's point and spot lights to the engine's, which have a radius and an intensity in place of candela.
import type { Node } from '@gltf-transform/core';
import type { Light as GltfLight } from '@gltf-transform/extensions';
import { clamp } from '../../math/scalar.ts';
import { normalize, RADIANS_PER_DEGREE, scale, type Vec3 } from '../../math/vec3.ts';
import { toEngineAxes, toSrgb } from './accessors.ts';
import type { ModelLight } from './model.ts';

/** A light without a `range` ends where it would show a texture at this fraction of its brightness. */
const LEAST_BRIGHTNESS = 1 / 8;
/** Exporters differ by a factor of several hundred in what they call a candela, so strong lights are capped. */
const MAX_RADIUS = 16;
const MAX_INTENSITY = 1.5;

export function lightOn(node: Node): GltfLight | null {
  return node.getExtension<GltfLight>('KHR_lights_punctual');
}

export function lightsOf(nodes: Iterable<Node>): ModelLight[] {
  const lights: ModelLight[] = [];
  for (const node of nodes) {
    const light = lightOn(node);
    if (!light || light.getType() === 'directional' || light.getIntensity() <= 0) continue;
    // π candela show a texture at its own brightness from 1 m. In sRGB, the inverse square law is close to 1 / distance.
    const brightnessAtOneMetre = Math.sqrt(light.getIntensity() / Math.PI);
    const radius = Math.min(light.getRange() || MAX_RADIUS, brightnessAtOneMetre / LEAST_BRIGHTNESS, MAX_RADIUS);
    const matrix = node.getWorldMatrix();
    const at = toEngineAxes(matrix.slice(12));
    const direction = normalize(scale(toEngineAxes(matrix.slice(8)), -1));
    const angle = (2 * light.getOuterConeAngle()) / RADIANS_PER_DEGREE;
    const color = [0, 1, 2].map((channel) => clamp(toSrgb(light.getColor()[channel]), 0, 1)) as Vec3;
    const spot = light.getType() === 'spot' ? { direction, angle } : undefined;
    if (!(radius > 0 && angle > 0 && [...at, ...(spot?.direction ?? [])].every(Number.isFinite))) {
      throw new Error(`the light on the node "${node.getName()}" is damaged`);
    }
    lights.push({ at, color, radius, intensity: Math.min(brightnessAtOneMetre, MAX_INTENSITY), ...(spot && { spot }) });
  }
  return lights;
}
