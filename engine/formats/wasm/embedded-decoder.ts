// Starts the WebAssembly decoders that scripts/build-decoders.mjs embeds in the modules beside this file.
import { inflateSync } from 'fflate';
import { memoizeByIdentity } from '../../util/memo.ts';

/** The exports of a generated module. */
interface EmbeddedDecoder {
  createModule(settings: object): Promise<unknown>;
  /** The .wasm file, deflated and in base64. */
  DEFLATED_WASM: string;
}

const compileOnce = memoizeByIdentity(({ DEFLATED_WASM }: EmbeddedDecoder): Promise<WebAssembly.Module> => {
  const deflated = Uint8Array.from(atob(DEFLATED_WASM), (character): number => character.charCodeAt(0));
  return WebAssembly.compile(inflateSync(deflated) as Uint8Array<ArrayBuffer>);
});

/**
 * Returns a new instance of a decoder, as an Emscripten module. An instance never gives its memory back, and a damaged
 * file can leave it unusable, so do not keep one for ever.
 */
export async function startDecoder<Module>(decoder: EmbeddedDecoder): Promise<Module> {
  const compiled = await compileOnce(decoder);
  return new Promise((resolve, reject): void => {
    const instantiateWasm = (
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance) => void,
    ): object => {
      WebAssembly.instantiate(compiled, imports).then(receive).catch(reject);
      return {};
    };
    // With `locateFile`, the script does not look for its own URL. Its errors are thrown too, so they are not printed.
    const settings = { instantiateWasm, locateFile: (name: string): string => name, printErr: (): void => {} };
    (decoder.createModule(settings) as Promise<Module>).then(resolve, reject);
  });
}
