// Previews unsaved edits by reloading the level from its drafts. Only one load runs at a time. Edits that arrive during
// a load are combined into the next one.
import type { GameHandle } from '../../game.ts';
import type { DocumentStore } from './document-store.ts';

export class DraftPreview {
  private shownDrafts: Record<string, string> = {};
  private pending: DocumentStore | null = null;
  private isLoading = false;

  constructor(private readonly game: GameHandle) {}

  /** Forgets which drafts are shown. Call it when a level has been loaded without drafts. */
  reset(): void {
    this.shownDrafts = {};
  }

  async show(documents: DocumentStore): Promise<void> {
    this.pending = documents;
    if (this.isLoading) return;
    this.isLoading = true;
    try {
      while (this.pending) await this.load(this.pending);
    } finally {
      this.isLoading = false;
    }
  }

  private async load(documents: DocumentStore): Promise<void> {
    const { game, shownDrafts } = this;
    const drafts = documents.drafts();
    this.pending = null;
    this.shownDrafts = drafts;
    if (Object.keys({ ...shownDrafts, ...drafts }).every((path) => shownDrafts[path] === drafts[path])) return;
    // A file that no longer has a draft must be read from its source again.
    const changed = Object.keys(shownDrafts).filter((path) => !Object.hasOwn(drafts, path));
    await game.load(documents.level, { keepPlace: game.level?.path === documents.level, drafts, changed });
  }
}
