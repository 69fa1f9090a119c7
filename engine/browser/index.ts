// `gloam/browser`: runs a game in a page.

export type { Shot } from '../deprecated.ts';
export type { Illumination, LightMapGrid, LightMapRegion } from '../light/illumination.ts';
export type { PixelProbe } from '../render/frame.ts';
export type { KernelName } from '../render/kernel/kernel.ts';
export type { Renderer } from '../render/renderer.ts';
export type { FrameParams } from '../scene/frame-params.ts';
export { type AudioScene, createAudio, type GameAudio, type SoundLoop, type SoundOptions } from './audio/audio.ts';
export type { ActiveLevel, GameDefinition, GameHandle, GameLoadOptions, Hooks, PageBenchmark } from './game.ts';
export type { Action, Actions } from './input/actions.ts';
export { keyName } from './input/key-names.ts';
export type { Settings } from './settings.ts';
export { startGame } from './start.ts';
export { benchmarkPanel } from './ui/benchmark-panel.ts';
export { controlsPanel } from './ui/controls-panel.ts';
export { type ElementChild, element } from './ui/dom.ts';
export { openPanel } from './ui/open-panel.ts';
export { overlayPanel } from './ui/overlay-panel.ts';
export { settingsPanel } from './ui/settings-panel.ts';
