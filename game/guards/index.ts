// What the rest of the game needs of the guards.

export { dropBody, liftBody, strikeGuard } from './bodies.ts';
export { guardType } from './entity.ts';
export { BeltKey, Fallen, Guard, tensionOf, Watch } from './guard.ts';
export { takeBeltKey } from './keys.ts';
export { lanternLights } from './lanterns.ts';
export { makeNoise, rangeOf } from './noise.ts';
export { guardOverlays } from './overlays.ts';
export { subtitleOf } from './speech.ts';
export { guardSystem } from './system.ts';
