// Caches panel textures between frames, and repaints a texture only when its appearance has changed.
import { type Actor, blankTexture, type Texture } from 'gloam';

/** Paints a texture in two layers. The background is painted once, and the foreground for each new appearance. */
export interface TexturePainter<Appearance> {
  width: number;
  height: number;
  paintBackground(texture: Texture): void;
  paintForeground(texture: Texture, appearance: Appearance): void;
}

interface CachedTexture {
  texture: Texture;
  background: Uint32Array;
  appearance: string;
  /** The entity's fields as JSON. If an edit changes them, the background is painted again. */
  fields: string;
}

/** Keyed by texture name and actor id, which survive a load or an edit. Painting a background takes several frames. */
const cache = new Map<string, CachedTexture>();
const fieldsJsonCache = new WeakMap<object, string>();

function fieldsJsonOf({ entity }: Actor): string {
  if (entity && !fieldsJsonCache.has(entity)) fieldsJsonCache.set(entity, JSON.stringify(entity.fields));
  return (entity && fieldsJsonCache.get(entity)) ?? '';
}

/** Returns an actor's texture called `name`, painted for `appearance`, which must be plain JSON data. */
export function paintedTexture<Appearance>(
  actor: Actor,
  name: string,
  painter: TexturePainter<Appearance>,
  appearance: Appearance,
): Texture {
  const key = `${name} ${actor.id}`;
  const fields = fieldsJsonOf(actor);
  let cached = cache.get(key);
  if (cached?.fields !== fields) {
    const texture = blankTexture(painter.width, painter.height);
    painter.paintBackground(texture);
    cached = { texture, background: texture.pixels.slice(), appearance: '', fields };
    cache.set(key, cached);
  }
  const { texture, background } = cached;
  const wanted = JSON.stringify(appearance);
  if (wanted === cached.appearance) return texture;
  cached.appearance = wanted;
  texture.pixels.set(background);
  texture.revision = (texture.revision ?? 0) + 1;
  painter.paintForeground(texture, appearance);
  return texture;
}
