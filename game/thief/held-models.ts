// The models that the thief brings to every level. They are only drawn, so the rules run the same without them.
import { type Mesh, readMesh } from 'gloam';

/** The game's `meshes`: empty until they are loaded. */
export const HELD_MODELS: Record<string, Mesh> = {};

const FILES = {
  blackjack: new URL('../../assets/models/blackjack.glb', import.meta.url),
  bow: new URL('../../assets/models/bow.glb', import.meta.url),
  arrow: new URL('../../assets/models/arrow.glb', import.meta.url),
};

async function download(url: URL): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.pathname} could not be fetched: the server answered ${response.status}.`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Fills `HELD_MODELS`. Outside a page, give it a way to read a file's URL. */
export async function fetchHeldModels(read: (url: URL) => Promise<Uint8Array> = download): Promise<void> {
  const load = async ([name, url]: [string, URL]): Promise<void> => {
    HELD_MODELS[name] = await readMesh(await read(url), name);
  };
  await Promise.all(Object.entries(FILES).map(load));
}
