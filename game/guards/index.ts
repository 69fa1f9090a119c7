// What the rest of the game needs of the guards.
export { lanternLights, takeBeltKey } from './belongings.ts';
export { dropBody, liftBody, strikeGuard } from './bodies.ts';
export { BeltKey, Fallen, Guard, type GuardState, guardType, tensionOf, Watch } from './guard.ts';
export { makeNoise, rangeOf } from './noise.ts';
export { guardOverlays } from './overlays.ts';
export { type Subtitle, subtitleOf } from './speech.ts';
export { guardSystem } from './system.ts';
