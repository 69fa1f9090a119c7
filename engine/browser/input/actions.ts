// What a player can do, and the keys that do it.

/** Something that a player can do. */
export interface Action {
  /** What the list of controls calls it. */
  label: string;
  /** Keys by position, as `KeyboardEvent.code` names them; `Mouse0` to `Mouse4`; `WheelUp`, `WheelDown`; `Pad0` to `Pad15`. */
  keys: string[];
  /** The heading that it is listed under. */
  group?: string;
  /** True for one that works while the game is paused, and that the simulation is not told of. */
  tool?: boolean;
}

export type Actions = Record<string, Action>;

const moving = (label: string, ...keys: string[]): Action => ({ label, keys, group: 'Moving' });
const looking = (label: string, ...keys: string[]): Action => ({ label, keys, group: 'Looking' });
const tool = (label: string, ...keys: string[]): Action => ({ label, keys, group: 'Tools', tool: true });

/** Control is left alone: with W it closes the tab. */
const ENGINE_ACTIONS: Actions = {
  forward: moving('Forward', 'KeyW', 'ArrowUp'),
  back: moving('Back', 'KeyS', 'ArrowDown'),
  left: moving('Step left', 'KeyA'),
  right: moving('Step right', 'KeyD'),
  run: moving('Run', 'ShiftLeft', 'ShiftRight', 'Pad10'),
  sneak: moving('Creep', 'KeyX'),
  crouch: moving('Crouch, or sink', 'KeyC', 'Pad1'),
  jump: moving('Jump, or rise', 'Space', 'Pad0'),
  use: moving('Use', 'KeyF', 'Mouse2', 'Pad2'),
  fly: moving('Fly, or walk', 'KeyV'),
  turnLeft: looking('Turn left', 'ArrowLeft'),
  turnRight: looking('Turn right', 'ArrowRight'),
  lookUp: looking('Look up', 'PageUp'),
  lookDown: looking('Look down', 'PageDown'),
  controls: tool('Show the controls', 'KeyH', 'F1'),
  nextOverlay: tool('Next overlay', 'KeyO'),
  previousOverlay: tool('Previous overlay', 'KeyP'),
  overlays: tool('List the overlays', 'KeyL'),
  inspector: tool('Inspector', 'KeyI'),
  editor: tool('Edit the level', 'F2'),
};

/** The engine's actions, with a game's additions, changes and removals. A key that the game uses is the game's alone. */
export function actionsWith(changes: Record<string, Action | null> = {}): Actions {
  const taken = Object.values(changes).flatMap((action) => action?.keys ?? []);
  const actions: Actions = {};
  for (const [name, action] of Object.entries({ ...ENGINE_ACTIONS, ...changes })) {
    if (action)
      actions[name] = name in changes ? action : { ...action, keys: action.keys.filter((key) => !taken.includes(key)) };
  }
  return actions;
}

/** The keys of every action, with the player's own in place of the defaults. */
export function bindingsOf(actions: Actions, rebound: Record<string, string[]>): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(actions).map(([name, { keys }]) => [name, Object.hasOwn(rebound, name) ? rebound[name] : keys]),
  );
}

/** The player's own keys after `key` takes the place of `old` for an action. No other action keeps that key. */
export function rebind(
  actions: Actions,
  rebound: Record<string, string[]>,
  action: string,
  old: string | null,
  key: string | null,
): Record<string, string[]> {
  const result = { ...rebound };
  for (const [name, keys] of Object.entries(bindingsOf(actions, rebound))) {
    if (name === action) {
      const changed = old ? keys.map((each) => (each === old ? key : each)) : [...keys, key];
      result[name] = [...new Set(changed.filter((each) => each !== null))];
    } else if (key && keys.includes(key)) result[name] = keys.filter((each) => each !== key);
  }
  return result;
}
