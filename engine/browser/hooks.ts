// A small event emitter for a game's hooks.
import type { Hooks } from './game.ts';

type Hook = (...values: never[]) => void;

export class HookList {
  private readonly hooks = new Map<keyof Hooks, Hook[]>();
  private readonly onError: (error: unknown) => void;

  constructor(onError: (error: unknown) => void) {
    this.onError = onError;
  }

  /** Adds a hook, and returns a function that removes it. */
  add<Name extends keyof Hooks>(name: Name, hook: Hooks[Name]): () => void {
    // A list is replaced and never changed in place, so a hook may add or remove hooks during a call.
    this.hooks.set(name, [...(this.hooks.get(name) ?? []), hook]);
    return (): void => {
      this.hooks.set(name, this.hooks.get(name)?.filter((each) => each !== hook) ?? []);
    };
  }

  /** Calls every hook with this name. If one throws, the error goes to `onError` and the others still run. */
  call<Name extends keyof Hooks>(name: Name, ...values: Parameters<Hooks[Name]>): void {
    for (const hook of this.hooks.get(name) ?? []) {
      try {
        hook(...(values as unknown as never[]));
      } catch (error) {
        this.onError(error);
      }
    }
  }
}
