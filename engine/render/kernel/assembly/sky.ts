// The sky, four pixels at a time.
import * as at from '../layout';
import { firstOf, pairAt, ramp, secondOf } from './fields';
import { alphaBits, gather, mixColors, packCoordinates, ROUNDER, weigh, weightsOf } from './lanes';

export function drawSkySpan(job: usize, y: v128, from: i32, to: i32, pixels: usize, depths: usize): void {
  const x = f64x2.splat(<f64>from);
  const level = pairAt(job, x, y);
  const four = f32x4.splat(4);
  const stepEast = firstOf(v128.load(job, at.JOB_ACROSS));
  const stepNorth = secondOf(v128.load(job, at.JOB_ACROSS));
  const stepUp = firstOf(v128.load(job + 16, at.JOB_ACROSS));
  let east = ramp(firstOf(level), stepEast);
  let north = ramp(secondOf(level), stepNorth);
  let up = ramp(firstOf(pairAt(job + 16, x, y)), stepUp);
  const rounder = f32x4.splat(ROUNDER);
  for (let offset = from << 2; offset < to << 2; offset += 16) {
    const size = f32x4.sqrt(f32x4.add(f32x4.add(f32x4.mul(east, east), f32x4.mul(north, north)), f32x4.mul(up, up)));
    const half = f32x4.mul(size, f32x4.splat(0.5));
    const height = f32x4.add(size, up);
    const toDome = f32x4.div(f32x4.splat(<f32>at.DOME_RADIUS), f32x4.pmax(height, half));
    const toCloud = f32x4.div(
      f32x4.splat(<f32>at.CLOUD_SCALE),
      f32x4.add(f32x4.abs(up), f32x4.mul(size, f32x4.splat(<f32>at.CLOUD_SAG))),
    );
    const onDome = packCoordinates(
      f32x4.mul(east, toDome),
      f32x4.mul(north, toDome),
      f32x4.splat(ROUNDER + <f32>(at.DOME_SIZE / 2)),
    );
    const inDome = i16x8.min_s(
      i16x8.max_s(v128.andnot(onDome, f32x4.lt(height, half)), i16x8.splat(0)),
      i16x8.splat(<i16>(at.DOME_SIZE - 1)),
    );
    const onCloud = packCoordinates(
      f32x4.add(f32x4.mul(east, toCloud), v128.load32_splat(at.CLOUD_S)),
      f32x4.add(f32x4.mul(north, toCloud), v128.load32_splat(at.CLOUD_T)),
      rounder,
    );
    const dome = texelsOf(at.SKY_DOME, at.DOME_SIZE, inDome);
    const cloud = texelsOf(at.SKY_CLOUDS, at.CLOUD_SIZE, v128.and(onCloud, i16x8.splat(<i16>(at.CLOUD_SIZE - 1))));
    v128.store(pixels + offset, v128.or(mixColors(dome, cloud, weigh(weightsOf(dome), weightsOf(cloud))), alphaBits()));
    v128.store(depths + offset, f32x4.splat(0));
    east = f32x4.add(east, f32x4.mul(stepEast, four));
    north = f32x4.add(north, f32x4.mul(stepNorth, four));
    up = f32x4.add(up, f32x4.mul(stepUp, four));
  }
}

function texelsOf(image: usize, size: i32, coordinates: v128): v128 {
  return gather(i32x4.add(i32x4.dot_i16x8_s(coordinates, i32x4.splat((size << 18) | 4)), v128.load32_splat(image)));
}
