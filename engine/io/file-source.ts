// The interface through which a level's files are read, whether from a disk, a server, or files dropped on a page.

/** Reads files by path, for `loadLevel`. Paths use forward slashes. */
export interface FileSource {
  /** Resolves to the file's bytes, or to null if there is no such file. */
  read(path: string): Promise<Uint8Array | null>;
  /**
   * Resolves to the paths of all files under a folder, or to null if there is no such folder. Files more than `depth`
   * subfolders down are not needed, and may be skipped. Omit this method if the source cannot list files.
   */
  list?(folder: string, depth?: number): Promise<string[] | null>;
}
