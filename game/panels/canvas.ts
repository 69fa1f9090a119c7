// Keeps a panel's textures from frame to frame, and paints one again only when its look has changed.
import { type Actor, blankTexture, type Texture } from 'gloam';

/** How to paint a texture: what never changes, and then what does. */
export interface Painting<Look> {
  width: number;
  height: number;
  ground(texture: Texture): void;
  figure(texture: Texture, look: Look): void;
}

interface Canvas {
  texture: Texture;
  ground: Uint32Array;
  look: string;
  /** The fields of the entity that it was painted for. */
  fields: string;
}

/** By actor's id and name, which outlast a load and an edit: painting a ground takes several frames' time. */
const canvases = new Map<string, Canvas>();
const fieldTexts = new WeakMap<object, string>();

function fieldsOf({ entity }: Actor): string {
  if (entity && !fieldTexts.has(entity)) fieldTexts.set(entity, JSON.stringify(entity.fields));
  return (entity && fieldTexts.get(entity)) ?? '';
}

/** One of an actor's textures, painted for a look, which must be plain JSON. */
export function painted<Look>(actor: Actor, name: string, painting: Painting<Look>, look: Look): Texture {
  const key = `${name} ${actor.id}`;
  const fields = fieldsOf(actor);
  let canvas = canvases.get(key);
  if (canvas?.fields !== fields) {
    const texture = blankTexture(painting.width, painting.height);
    painting.ground(texture);
    canvas = { texture, ground: texture.pixels.slice(), look: '', fields };
    canvases.set(key, canvas);
  }
  const { texture, ground } = canvas;
  const wanted = JSON.stringify(look);
  if (wanted === canvas.look) return texture;
  canvas.look = wanted;
  texture.pixels.set(ground);
  texture.revision = (texture.revision ?? 0) + 1;
  painting.figure(texture, look);
  return texture;
}
