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
}

/** By entity, which outlasts the actor when a game is loaded: the renderer keeps memory for each texture that it meets. */
const canvases = new WeakMap<object, Map<string, Canvas>>();

/** One of an actor's textures, painted for a look, which must be plain JSON. */
export function painted<Look>(actor: Actor, name: string, painting: Painting<Look>, look: Look): Texture {
  const owner = actor.entity ?? actor;
  const own = canvases.get(owner) ?? new Map<string, Canvas>();
  let canvas = own.get(name);
  if (!canvas) {
    const texture = blankTexture(painting.width, painting.height);
    painting.ground(texture);
    canvas = { texture, ground: texture.pixels.slice(), look: '' };
    canvases.set(owner, own.set(name, canvas));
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
