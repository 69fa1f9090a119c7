// Takes files that are dropped anywhere on the page.
import { type FileSet, filesDropped } from './dropped-files.ts';

/** `sign` is shown while files are held over the page. */
export function acceptDrops(sign: HTMLElement, open: (files: Promise<FileSet>) => void): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  window.addEventListener('dragover', (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    sign.hidden = false;
  });
  window.addEventListener('dragleave', (): void => {
    sign.hidden = true;
  });
  window.addEventListener('drop', (event: DragEvent): void => {
    sign.hidden = true;
    if (!event.dataTransfer || !hasFiles(event) || event.defaultPrevented) return;
    // Otherwise the browser leaves the page to show the file.
    event.preventDefault();
    open(filesDropped(event.dataTransfer));
  });
}
