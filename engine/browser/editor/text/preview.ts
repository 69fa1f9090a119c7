// Shows unsaved texts in the world. One load runs at a time, and the next takes whatever is newest when it ends.
import type { GameHandle } from '../../game.ts';
import type { DocumentStore } from './document-store.ts';

export class Preview {
  private shown: Record<string, string> = {};
  private waiting: DocumentStore | null = null;
  private isLoading = false;

  constructor(private readonly game: GameHandle) {}

  /** For when a level has been loaded with no drafts. */
  forget(): void {
    this.shown = {};
  }

  async show(desk: DocumentStore): Promise<void> {
    this.waiting = desk;
    if (this.isLoading) return;
    this.isLoading = true;
    try {
      while (this.waiting) await this.load(this.waiting);
    } finally {
      this.isLoading = false;
    }
  }

  private async load(desk: DocumentStore): Promise<void> {
    const { game, shown } = this;
    const drafts = desk.drafts();
    this.waiting = null;
    this.shown = drafts;
    if (Object.keys({ ...shown, ...drafts }).every((path) => shown[path] === drafts[path])) return;
    const changed = Object.keys(shown).filter((path) => !Object.hasOwn(drafts, path));
    await game.load(desk.level, { keepPlace: game.level?.path === desk.level, drafts, changed });
  }
}
