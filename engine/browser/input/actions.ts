// Input actions and their key bindings: the engine's defaults, a game's changes, and the player's rebinding.

/** A named input, such as jumping, that the player can bind keys to. */
export interface Action {
  /** The action's name in the controls panel. */
  label: string;
  /**
   * The default keys. Each is a `KeyboardEvent.code` (a physical key position), a mouse button from `Mouse0` to
   * `Mouse4`, `WheelUp`, `WheelDown`, or a gamepad button from `Pad0` to `Pad15`.
   */
  keys: string[];
  /** The heading that the controls panel lists the action under. The default is "Game". */
  group?: string;
  /**
   * True for an action that also works while the game is paused. It reaches the `action` hook, but not the simulation.
   */
  tool?: boolean;
}

/** Input actions, by name. */
export type Actions = Record<string, Action>;

const moving = (label: string, ...keys: string[]): Action => ({ label, keys, group: 'Moving' });
const looking = (label: string, ...keys: string[]): Action => ({ label, keys, group: 'Looking' });
const tool = (label: string, ...keys: string[]): Action => ({ label, keys, group: 'Tools', tool: true });

/** No action uses the Control key, because Control+W closes the tab. */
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

/**
 * Returns the engine's actions with a game's additions, replacements and removals (null). A key that the game uses is
 * removed from the engine's actions.
 */
export function mergeActions(changes: Record<string, Action | null> = {}): Actions {
  const taken = Object.values(changes).flatMap((action) => action?.keys ?? []);
  const actions: Actions = {};
  for (const [name, action] of Object.entries({ ...ENGINE_ACTIONS, ...changes })) {
    if (action)
      actions[name] = name in changes ? action : { ...action, keys: action.keys.filter((key) => !taken.includes(key)) };
  }
  return actions;
}

/** Returns the keys of every action: the player's choice in `rebound` if there is one, or else the defaults. */
export function bindingsOf(actions: Actions, rebound: Record<string, string[]>): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(actions).map(([name, { keys }]) => [name, Object.hasOwn(rebound, name) ? rebound[name] : keys]),
  );
}

/**
 * Returns a copy of `rebound` in which `key` replaces `oldKey` for one action, and is removed from all other actions. A
 * null `oldKey` only adds `key`, and a null `key` only removes `oldKey`.
 */
export function rebindKey(
  actions: Actions,
  rebound: Record<string, string[]>,
  action: string,
  oldKey: string | null,
  key: string | null,
): Record<string, string[]> {
  const result = { ...rebound };
  for (const [name, keys] of Object.entries(bindingsOf(actions, rebound))) {
    if (name === action) {
      const changed = oldKey ? keys.map((each) => (each === oldKey ? key : each)) : [...keys, key];
      result[name] = [...new Set(changed.filter((each) => each !== null))];
    } else if (key && keys.includes(key)) result[name] = keys.filter((each) => each !== key);
  }
  return result;
}
