// Where a level's files come from: a disk, a server, or files dropped on a page.

/** Reads files by path. Paths use forward slashes. */
export interface FileSource {
  /** The file's bytes, or null if there is no such file. */
  read(path: string): Promise<Uint8Array | null>;
  /** The paths of all files under a folder, or null if it is none. Left out where files cannot be listed. */
  list?(folder: string): Promise<string[] | null>;
}
