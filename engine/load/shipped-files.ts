// A static host cannot list its folders, so `gloam build` writes in the page which files each .map was made from.

/** The name of the `<meta>` element whose content is the `ShippedFiles`, as JSON. */
export const SHIPPED_FILES_META = 'gloam-files';

/** The paths of the files that each level needs, by its path. A JSON level has null, because it names its files. */
export type ShippedFiles = Record<string, string[] | null>;
