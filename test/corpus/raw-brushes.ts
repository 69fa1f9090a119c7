// A reference ray caster that works directly on the brushes of a .map file, so that its results do not depend on the
// engine's importer or compiler.
import { addScaled, cross, dot, normalize, scale, subtract, type Vec3 } from '../../engine/math/vec3.ts';

interface RawFace {
  normal: Vec3;
  distance: number;
  texture: string;
  /** The numbers after the texture's name. */
  numbers: number[];
  line: number;
}

interface RawBrush {
  faces: RawFace[];
  /** False for brushes that the comparison skips: liquids and brush entities. `UNSEEN` skips sky and fences. */
  plain: boolean;
}

export interface RawMap {
  brushes: RawBrush[];
  /** The positions of player starts, pick-ups and monsters, in metres. */
  places: Vec3[];
}

/** What a pixel should show. */
export interface Answer {
  material: string;
  distance: number;
  texel: [number, number];
  line?: number;
}

const TOOL = /^(clip|hint|hintskip|origin|trigger)$/;
const UNSEEN = /^(skip|null|sky.*|[*!{].*)$/;
/** A hit within this many map units of another face of its brush, or of a hit on another brush, is ambiguous. */
const MARGIN = 0.05;

export function readRawMap(text: string): RawMap {
  const map: RawMap = { brushes: [], places: [] };
  let depth = 0;
  let keys: Record<string, string> = {};
  let own: RawFace[][] = [];
  for (const [index, written] of text.split('\n').entries()) {
    const line = written.trim();
    const pair = /^"(.*?)" "(.*)"$/.exec(line);
    if (pair) keys[pair[1]] = pair[2];
    else if (line[0] === '(') own.at(-1)?.push(readFace(line, index + 1));
    else if (line === '{' && depth++ > 0) own.push([]);
    else if (line === '}' && --depth === 0) {
      const isWorld = /^(worldspawn|func_group|func_detail.*)$/.test(keys.classname);
      for (const faces of own) {
        const first = faces.find(({ texture }) => !/^(skip|null)$/.test(texture))?.texture;
        if (first === undefined || TOOL.test(first) || keys.classname.startsWith('trigger')) continue;
        map.brushes.push({ faces, plain: isWorld && !/^[*!]/.test(first) });
      }
      if (keys.origin && /^(info_player|item_|weapon_|monster_|spawn_)/.test(keys.classname)) {
        map.places.push(scale(keys.origin.split(' ').map(Number) as Vec3, 1 / 32));
      }
      keys = {};
      own = [];
    }
  }
  return map;
}

function readFace(text: string, line: number): RawFace {
  const words = text.split(/\s+/).filter((word) => !/^[()[\]]$/.test(word));
  const [a, b, c] = [0, 3, 6].map((first) => words.slice(first, first + 3).map(Number) as Vec3);
  const normal = normalize(cross(subtract(a, b), subtract(c, b)));
  const numbers = words.slice(10).map(Number);
  return { normal, distance: dot(normal, b), texture: words[9].toLowerCase(), numbers, line };
}

/** Returns the distances, in map units, at which a ray enters and leaves a brush, or null if it misses. */
function pierce({ faces }: RawBrush, from: Vec3, along: Vec3): { enter: number; leave: number; face: RawFace } | null {
  let enter = -Infinity;
  let leave = Infinity;
  let face = faces[0];
  for (let i = 0; i < faces.length; i++) {
    const rate = dot(faces[i].normal, along);
    const gap = faces[i].distance - dot(faces[i].normal, from);
    if (rate === 0 && gap < 0) return null;
    if (rate > 0) leave = Math.min(leave, gap / rate);
    else if (rate < 0 && gap / rate > enter) {
      enter = gap / rate;
      face = faces[i];
    }
    if (enter > leave + MARGIN || leave < 0) return null;
  }
  return { enter, leave, face };
}

/** Returns what a ray should show, or null if the result is uncertain, as when it hits two coplanar faces. */
export function castAtBrushes({ brushes }: RawMap, eye: Vec3, along: Vec3): Answer | null {
  const from = scale(eye, 32);
  const hits = [];
  for (const brush of brushes) {
    const hit = pierce(brush, from, along);
    if (hit) hits.push({ ...hit, brush });
  }
  const nearest = Math.min(...hits.map(({ enter }) => enter));
  const rivals = hits.filter(({ enter }) => enter < nearest + MARGIN);
  if (rivals.length !== 1 || nearest < 2) return null;
  const { enter, face, brush } = rivals[0];
  const point = addScaled(from, along, enter);
  const isNearEdge = brush.faces.some((other) => other !== face && other.distance - dot(other.normal, point) < MARGIN);
  if (!brush.plain || isNearEdge || UNSEEN.test(face.texture) || TOOL.test(face.texture)) return null;
  const texel = texelAt(face, point);
  return texel && { material: face.texture, distance: enter / 32, texel, line: face.line };
}

function texelAt({ normal, numbers }: RawFace, point: Vec3): [number, number] | null {
  if (numbers.length >= 11) {
    const [U, V] = [0, 4].map((first) => numbers.slice(first, first + 3) as Vec3);
    if (Math.abs(dot(cross(U, V), normal)) < 1e-3) return null;
    return [dot(U, point) / (numbers[9] || 1) + numbers[3], dot(V, point) / (numbers[10] || 1) + numbers[7]];
  }
  const [x, y, z] = normal.map((part) => Math.abs(part));
  const [u, v] = z >= x && z >= y ? [point[0], -point[1]] : x >= y ? [point[1], -point[2]] : [point[0], -point[2]];
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((numbers[2] * Math.PI) / 180));
  return [(u * cos - v * sin) / (numbers[3] || 1) + numbers[0], (u * sin + v * cos) / (numbers[4] || 1) + numbers[1]];
}
