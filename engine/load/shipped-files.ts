// A static host cannot list its folders, so `gloam build` writes in the page which files each .map was made from.

/** The name of the `<meta>` element whose content is the `ShippedFiles`, as JSON. */
export const SHIPPED_FILES_META = 'gloam-files';

/** The paths of the files that each .map needs, by the map's path. */
export type ShippedFiles = Record<string, string[]>;
