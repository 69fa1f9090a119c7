// Loads Google's Draco decoder on demand, for models that use KHR_draco_mesh_compression.
import { startDecoder } from '../wasm/embedded-decoder.ts';

/** Resolves to a new instance of the decoder module, which glTF Transform takes as its `draco3d.decoder` dependency. */
export async function loadDracoDecoder<Module = object>(): Promise<Module> {
  return startDecoder<Module>(await import('../wasm/draco-decoder.generated.ts'));
}
