// `gloam/browser`: runs a game in a page.
export { createAudio, type GameAudio, type SoundLoop, type SoundOptions } from './audio/audio.ts';
export { benchmarkPanel } from './chrome/benchmark-panel.ts';
export { controlsPanel } from './chrome/controls-panel.ts';
export { element } from './chrome/dom.ts';
export { openPanel } from './chrome/open-panel.ts';
export { overlayPanel } from './chrome/overlay-panel.ts';
export { settingsPanel } from './chrome/settings-panel.ts';
export type { GameDefinition, GameHandle, Hooks, Shot } from './game.ts';
export type { Action } from './input/actions.ts';
export { keyName } from './input/key-names.ts';
export type { Settings } from './settings.ts';
export { startGame } from './start.ts';
