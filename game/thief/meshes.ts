// Loads the meshes of the thief's weapons, which every level needs. They are only drawn, so the simulation runs the
// same without them.
import { type Mesh, readMesh } from 'gloam';

/** The `meshes` of the game's rules. It is empty until `loadThiefMeshes` fills it. */
export const THIEF_MESHES: Record<string, Mesh> = {};

const MESH_URLS = {
  blackjack: new URL('../../assets/models/blackjack.glb', import.meta.url),
  bow: new URL('../../assets/models/bow.glb', import.meta.url),
  arrow: new URL('../../assets/models/arrow.glb', import.meta.url),
};

async function download(url: URL): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.pathname} could not be fetched: the server answered ${response.status}.`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Fills `THIEF_MESHES`. Outside a browser, pass a function that reads a file URL. */
export async function loadThiefMeshes(read: (url: URL) => Promise<Uint8Array> = download): Promise<void> {
  const load = async ([name, url]: [string, URL]): Promise<void> => {
    THIEF_MESHES[name] = await readMesh(await read(url), name);
  };
  await Promise.all(Object.entries(MESH_URLS).map(load));
}
