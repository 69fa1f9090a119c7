// Reads a level's text as the editor does, and checks edits with the real loader.
import { editableFacesOf } from '../../engine/edit/faces.ts';
import { rewriteValue } from '../../engine/edit/json-text.ts';
import { type LevelObject, listLevelObjects } from '../../engine/edit/level-objects.ts';
import { formatProblem } from '../../engine/io/problems.ts';
import { loadOf } from '../support/worlds.ts';

export async function editableOf(text: string) {
  const { world, document, library, compilerInput, problems } = await loadOf(text);
  if (!world) throw new Error(problems.map(formatProblem).join('\n'));
  const objects = listLevelObjects({ json: document.json, source: { file: 'level.json', path: [] } }, library);
  return {
    world,
    objects,
    level: document.json,
    /** Returns the brush with this id, as the loader placed it in the world. */
    brush: (id: string) => compilerInput.geometry.brushes.find((brush) => brush.id === id),
    object: (id: string, copy = 0) => objects.filter(({ json }) => json.id === id)[copy],
    face: (object: LevelObject, name: string) =>
      editableFacesOf(object, world.materials).find((face) => face.name === name),
    written: (object: LevelObject, json: object) => rewriteValue(text, object.source.path, object.json, json),
  };
}

export const rounded = (value: unknown, digits = 3) =>
  JSON.parse(JSON.stringify(value, (_, each) => (typeof each === 'number' ? Number(each.toFixed(digits)) : each)));

/** Returns the text of a level that has a hall of 8 by 6 by 4 m, followed by `brushes`. */
export const hallWith = (brushes = '', rest = '') => `{
  "version": 1,
  "materials": { "stone": { "texture": "a.png" }, "tile": { "texture": "b.png" } },${rest}
  "brushes": [
    {
      "id": "hall", "op": "air", "box": [[0, 0, 0], [8.0, 6, 4]], "material": "stone", // The only room.
      "surfaces": { "bottom": { "material": "tile", "P": [0, 0, 0], "S": [1.0, /* north */ 1, 0], "T": [1, -1, 0] } }
    },${brushes}
  ]
}
`;
