// Loads the decoders for compressed models on demand, so that a game with no such model downloads none.
import type { GLTF } from '@gltf-transform/core';
import { startDecoder } from '../wasm/embedded-decoder.ts';
import { DRACO, MESHOPT } from './limits.ts';
import { ModelError } from './model-error.ts';

/** Models share one Draco decoder, because a browser allows only so many WebAssembly memories at once. */
let dracoDecoder: Promise<object> | undefined;

/** Returns the decoders that a model needs, as glTF Transform's dependencies. */
export async function loadDecoders({ extensionsUsed = [] }: GLTF.IGLTF): Promise<Record<string, unknown>> {
  const decoders: Record<string, unknown> = {};
  try {
    if (extensionsUsed.includes(MESHOPT)) {
      const { MeshoptDecoder } = await import('meshoptimizer/decoder');
      await MeshoptDecoder.ready;
      decoders['meshopt.decoder'] = MeshoptDecoder;
    }
    if (extensionsUsed.includes(DRACO)) {
      dracoDecoder ??= import('../wasm/draco-decoder.generated.ts').then(startDecoder<object>);
      decoders['draco3d.decoder'] = await dracoDecoder;
    }
  } catch {
    discardDecoders();
    throw new ModelError('its decoder could not be loaded', 'try again, or export the model without compression');
  }
  return decoders;
}

/** Call this after a model has failed to decode, because damaged data can leave a decoder unusable. */
export function discardDecoders(): void {
  dracoDecoder = undefined;
}
