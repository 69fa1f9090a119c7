// Keeps a game's hooks, and calls them.
import type { Hooks } from './game.ts';

type Hook = (...values: never[]) => void;

export class HookList {
  private readonly hooks = new Map<keyof Hooks, Hook[]>();
  private readonly onError: (error: unknown) => void;

  constructor(onError: (error: unknown) => void) {
    this.onError = onError;
  }

  /** Returns the function that takes the hook away again. */
  add<Name extends keyof Hooks>(name: Name, hook: Hooks[Name]): () => void {
    // Lists are replaced and never changed, so a hook may add or remove others while they are being called.
    this.hooks.set(name, [...(this.hooks.get(name) ?? []), hook]);
    return (): void => {
      this.hooks.set(name, this.hooks.get(name)?.filter((each) => each !== hook) ?? []);
    };
  }

  /** A hook that throws does not keep the others from running. */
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
