// The public API. Every release must keep all of it working, so a name is added here on purpose and is never taken out.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { exportsOf } from './exports.ts';

const API = {
  gloam: {
    values: `
      Block Body Clock Door Flame Ladder Lift Model Mover Place Player Projectile SMOKE_SECONDS SPLASH_SECONDS
      Simulation TICK Usable Walker add addFlame addScaled addSmoke addSplash animate blankTexture breakLines
      checkEntities clamp closeDoor decodeText defineComponent defineEntity direction distance dot drawImage drawLine
      drawText fillDisc fillRect findPath fitsAt formatProblem hash hearFrom hitPanel idleInput idlePointer inkOf
      isOpenAt jointMatrix leavesOf loadLevel markerOverlay mediumAt modelBounds normalize openDoor poseMatrix
      readJson readMesh scale sendLift soundFrom subtract suggestName trackPointer transformPoint wrap z`,
    types: `
      Actor Component Entity EntityType Game Input Mesh MovingLight Overlay PanelEvent Path Scene ScenePanel SimEvent
      Snapshot SoundPath System Texture Vec3 View Waypoint World`,
  },
  'gloam/browser': {
    values: 'benchmarkPanel controlsPanel createAudio element keyName openPanel overlayPanel settingsPanel startGame',
    types: 'Action GameAudio GameDefinition GameHandle Hooks Settings Shot SoundLoop SoundOptions',
  },
  'gloam/mapper': {
    values: 'basisFromUVs gradientsOf hitTest mapPixel',
    types: 'Basis Gradients PlanePoint',
  },
  'gloam/vite': {
    values: 'gloam',
    types: '',
  },
};

test('the package has these entry points', () => {
  const entries = Object.keys(manifest.exports).map((path) => path.replace('.', 'gloam'));
  expect(entries.sort()).toEqual([...Object.keys(API), 'gloam/level.schema.json', 'gloam/package.json'].sort());
  expect(Object.keys(manifest.bin)).toEqual(['gloam']);
});

describe.each(Object.entries(API))('%s', (entry, listed) => {
  const source = manifest.exports[entry.replace('gloam', '.')].types
    .replace('./lib/types', 'engine')
    .replace('.d.ts', '.ts');
  const [values, types] = [listed.values, listed.types].map((names) => names.match(/\w+/g) ?? []);

  test('exports these names and no others', () => {
    const names = exportsOf(source).map(({ name }) => name);
    expect(names.sort()).toEqual([...values, ...types.map((name) => `type ${name}`)].sort());
  });

  test('has a doc comment on each', () => {
    expect(exportsOf(source).filter(({ isDocumented }) => !isDocumented)).toEqual([]);
  });

  test('has each in docs/api.md', () => {
    const page = readFileSync('docs/api.md', 'utf8');
    expect([...values, ...types].filter((name) => !new RegExp(`\`${name}[\`(]`).test(page))).toEqual([]);
  });
});
