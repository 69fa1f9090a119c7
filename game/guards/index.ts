// The guard module's exports for the rest of the game.

export { dropBody, liftBody, strikeGuard } from './bodies.ts';
export { BeltKey, Guard, GuardBlackboard, highestAlertStage, KnockedOut } from './components.ts';
export { guardType } from './entity.ts';
export { takeBeltKey } from './keys.ts';
export { lanternLights } from './lanterns.ts';
export { makeNoise, noiseRangeOf } from './noise.ts';
export { guardOverlays } from './overlays.ts';
export { subtitleOf } from './speech.ts';
export { guardSystem } from './system.ts';
