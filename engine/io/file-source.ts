// Where a level's files come from: a disk, a server, or files dropped on a page.

/** Reads files by path. Paths use forward slashes. */
export interface FileSource {
  /** The file's bytes, or null if there is no such file. */
  read(path: string): Promise<Uint8Array | null>;
  /**
   * The paths of all files under a folder, or null if it is none. Those more than `depth` folders down are not wanted,
   * and may be skipped. Left out where files cannot be listed.
   */
  list?(folder: string, depth?: number): Promise<string[] | null>;
}
