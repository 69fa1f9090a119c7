// Accepts files that are dragged and dropped anywhere on the page.
import { type FileSet, fileSetOfDrop } from './dropped-files.ts';

/** Calls `open` with the files of each drop. `indicator` is shown while files are dragged over the page. */
export function acceptDrops(indicator: HTMLElement, open: (files: Promise<FileSet>) => void): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  window.addEventListener('dragover', (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    indicator.hidden = false;
  });
  window.addEventListener('dragleave', (): void => {
    indicator.hidden = true;
  });
  window.addEventListener('drop', (event: DragEvent): void => {
    indicator.hidden = true;
    if (!event.dataTransfer || !hasFiles(event) || event.defaultPrevented) return;
    // Otherwise the browser leaves the page to show the file.
    event.preventDefault();
    open(fileSetOfDrop(event.dataTransfer));
  });
}
