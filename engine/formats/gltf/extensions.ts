// The glTF extensions that Gloam reads, and those that it can do without.
import type { GLTF } from '@gltf-transform/core';
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  EXTTextureWebP,
  KHRDracoMeshCompression,
  KHRLightsPunctual,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
  KHRNodeVisibility,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import { MESHOPT } from './limits.ts';
import { ModelError } from './model-error.ts';

export const EXTENSIONS = [
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  EXTTextureWebP,
  KHRDracoMeshCompression,
  KHRLightsPunctual,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
  KHRNodeVisibility,
  KHRTextureTransform,
];

/** The later name of `MESHOPT`. Its JSON is the same, and one decoder reads both, but the library knows only the first. */
const KHR_MESHOPT = 'KHR_meshopt_compression';
/** A model that requires one of these can still be drawn without it, so it gets only a warning. */
const DISPENSABLE = /^(KHR_materials_|KHR_xmp|KHR_animation_pointer$|KHR_interactivity$|KHR_physics_|EXT_lights_)/;
const IMAGE_FORMATS = new Map([
  ['KHR_texture_basisu', 'KTX2'],
  ['EXT_texture_avif', 'AVIF'],
  ['MSFT_texture_dds', 'DDS'],
]);

export function isSupported(extension: string): boolean {
  return extension === KHR_MESHOPT || EXTENSIONS.some(({ EXTENSION_NAME }) => EXTENSION_NAME === extension);
}

/** Returns whether an extension only offers a texture in another format, beside the PNG or JPEG that is used. */
export function isImageFormat(extension: string): boolean {
  return IMAGE_FORMATS.has(extension);
}

/**
 * Returns the names of the extensions that a model uses. It goes by the `extensions` objects too, because the library
 * ignores an extension that an exporter has not listed.
 */
export function extensionsOf(json: GLTF.IGLTF): string[] {
  const names = new Set([...(json.extensionsUsed ?? []), ...(json.extensionsRequired ?? [])].map(String));
  const pending: unknown[] = [json];
  for (const value of pending) {
    for (const [key, child] of Object.entries(value as object)) {
      if (typeof child !== 'object' || !child || key === 'extras') continue;
      if (key === 'extensions') for (const name of Object.keys(child)) names.add(name);
      pending.push(child);
    }
  }
  return [...names];
}

/** Throws if a model cannot be drawn without an extension that Gloam does not read. */
export function checkRequiredExtensions({ extensionsRequired = [] }: GLTF.IGLTF): void {
  for (const name of extensionsRequired) {
    if (isSupported(name) || DISPENSABLE.test(name)) continue;
    const format = IMAGE_FORMATS.get(name);
    throw format
      ? new ModelError(`its textures are in ${format} (${name})`, 'export it with PNG, JPEG or WebP textures')
      : new ModelError(`it needs the extension ${name}`, 'export it without that extension');
  }
}

/** Changes `json` so that the library reads each of the `used` extensions that is supported, and refuses none. */
export function declareExtensions(json: GLTF.IGLTF, used: string[]): void {
  for (const { extensions } of [...(json.buffers ?? []), ...(json.bufferViews ?? [])]) {
    if (extensions?.[KHR_MESHOPT]) extensions[MESHOPT] = extensions[KHR_MESHOPT];
  }
  json.extensionsUsed = used.filter(isSupported).map((name) => (name === KHR_MESHOPT ? MESHOPT : name));
  json.extensionsRequired = [];
}
