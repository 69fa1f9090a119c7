// The sky: a dome of stars, behind a lower and flatter one of cloud.
import { clamp } from '../../../math/scalar.ts';
import type { Heap } from '../heap.ts';
import * as at from '../layout.ts';
import { mixColors, weigh, weightOf } from './color.ts';
import { fieldAt } from './spans.ts';

export function drawSkySpan({ i32, f32, f64 }: Heap, job: number, y: number, from: number, to: number): void {
  const row = y * i32[at.WIDTH >> 2];
  for (let x = from; x < to; x++) {
    const east = fieldAt(f64, job, 0, x, y);
    const north = fieldAt(f64, job, 1, x, y);
    const up = fieldAt(f64, job, 2, x, y);
    const size = Math.sqrt(east * east + north * north + up * up);
    const toDome = at.DOME_RADIUS / Math.max(size + up, size / 2);
    const toCloud = at.CLOUD_SCALE / (Math.abs(up) + size * at.CLOUD_SAG);
    const domeS = clamp(Math.round(east * toDome) + at.DOME_SIZE / 2, 0, at.DOME_SIZE - 1);
    const domeT = clamp(Math.round(north * toDome) + at.DOME_SIZE / 2, 0, at.DOME_SIZE - 1);
    const cloudS = Math.round(east * toCloud + f32[at.CLOUD_S >> 2]) & (at.CLOUD_SIZE - 1);
    const cloudT = Math.round(north * toCloud + f32[at.CLOUD_T >> 2]) & (at.CLOUD_SIZE - 1);
    // Well below the horizon the projection folds back, so a corner stands in, which has the horizon's colour.
    const dome = i32[(i32[at.SKY_DOME >> 2] >> 2) + (up < -size / 2 ? 0 : domeT * at.DOME_SIZE + domeS)];
    const cloud = i32[(i32[at.SKY_CLOUDS >> 2] >> 2) + cloudT * at.CLOUD_SIZE + cloudS];
    // The dome's alpha is how much cloud may show there.
    i32[(i32[at.PIXELS >> 2] >> 2) + row + x] = mixColors(dome, cloud, weigh(weightOf(dome), weightOf(cloud)));
    f32[(i32[at.DEPTHS >> 2] >> 2) + row + x] = 0;
  }
}
