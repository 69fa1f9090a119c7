// The layout of the memory that the renderer shares with both kernels and every thread. AssemblyScript compiles this
// file too. Addresses and offsets are in bytes. A field is a 32-bit integer unless its comment gives another type.
// "Depth" always means 1/w, so larger is nearer. A range of pixels "from, to" includes `from` but not `to`.

// The header, from address 0.
export const WIDTH = 0;
export const HEIGHT = 4;
/** The addresses of the colour buffer (a u32 for each pixel) and the depth buffer (an f32 for each pixel). */
export const PIXELS = 8;
export const DEPTHS = 12;
/** The address of the row records, one for each row of the frame. */
export const ROWS = 16;
/**
 * The address of the span buffer's gaps: runs of pixels that no wall covers yet. Each gap is two u16, from and to. They
 * are stored as `[slot][row]`.
 */
export const GAPS = 20;
/**
 * The address of the span buffer's wall spans, which never overlap. Each span is two u16, from and to, followed by the
 * address of its job. They are stored as `[slot][row]`.
 */
export const SPANS = 24;
/** The address of the next free layer span, and the end of the pool that layer spans are taken from. */
export const LAYER_NEXT = 28;
export const LAYER_END = 32;
export const FOG_COLOR = 36;
/** f32: the distance in metres at which a pixel is half fog, or 0 for no fog. */
export const FOG_DISTANCE = 40;
/** f64: the depth that `isRectVisible` tests. It is passed in memory because a fractional argument would be boxed. */
export const QUERY_DEPTH = 48;
/** The counters through which threads divide the work: see worker-pool.ts. They have a cache line to themselves. */
export const WORKER_STATE = 128;

/** Room for the SIMD kernel's own constants. */
export const CONSTANTS = 192;

/** The largest width or height, in pixels, that the tables below have room for. */
export const MAX_SIDE = 16384;
/** The edge tables: for each row, the first pixel of the outline that was traced last, and the pixel after its last. */
export const LEFT_EDGES = 320;
export const RIGHT_EDGES = LEFT_EDGES + MAX_SIDE * 4 + 320;
/**
 * The slots for outlines. An outline is a projected and clipped convex polygon, anticlockwise as seen on the screen.
 * Each vertex is two f64: x and y in pixels.
 */
export const OUTLINES = RIGHT_EDGES + MAX_SIDE * 4 + 320;
export const VERTEX_SIZE = 16;
export const OUTLINE_SIZE = 128 * VERTEX_SIZE;
export const MAX_OUTLINES = 64;
export const FIXED_END = OUTLINES + MAX_OUTLINES * OUTLINE_SIZE;

/**
 * Walls and solid objects are enlarged by this many pixels on every side when they are scan-converted, so that rounding
 * opens no cracks. Walls only take gaps, so the overlap is not drawn twice.
 */
export const DILATION = 0.015625;

// A row record: how many gaps and wall spans the row has.
export const ROW_GAP_COUNT = 0;
export const ROW_SPAN_COUNT = 4;
export const ROW_SIZE = 8;
/**
 * The layer lists follow the row records. Each row has one for each layer: the addresses of its first and last span.
 */
export const LAYER_LIST_SIZE = 8;

// Layers are drawn over the walls with a depth test. The solid layer comes first, in the order of its list, and is
// fogged together with the walls. The blended layer is then drawn from back to front, and each span has its own fog.
export const SOLID_LAYER = 0;
export const BLENDED_LAYER = 1;
export const LAYER_COUNT = 2;
/** A row's blended spans are sorted in batches of this size, because the time grows with the square of their number. */
export const MAX_SORTED_SPANS = 1024;
/** Each later span of a row is sorted as this fraction nearer, so that rounding cannot reorder spans in one plane. */
export const SORT_TIE_BREAK = 1e-8;
// A layer span is a node of a linked list: two u16, from and to, followed by these fields.
export const SPAN_JOB = 4;
export const SPAN_NEXT = 8;
export const LAYER_SPAN_SIZE = 12;

// A job tells the kernel how to draw the spans of one polygon. It has four interpolants, a, b, c and g, which are
// linear in screen space. (a/c, b/c) is the texel position, with texel centres at whole numbers. c is 1/w, and g/c is
// the shade.
/** Four f64 each: the interpolants at the centre of pixel (0, 0), and their steps for one pixel right and down. */
export const JOB_ORIGIN = 0;
export const JOB_STEP_X = 32;
export const JOB_STEP_Y = 64;
export const JOB_KIND = 96;
/** The address of the image. With the `UNCACHED` flag, it is the address of a fill instead. */
export const JOB_TEXELS = 100;
/** Two u16: the last column and row of the image. */
export const JOB_LAST_TEXEL = 104;
/** The number of texels from one row of the image to the next. */
export const JOB_STRIDE = 108;
export const JOB_FLAGS = 112;
/** Fixed point, where `ALPHA_ONE` is opaque. */
export const JOB_OPACITY = 116;
/** Four i16: red, green, blue and one unused. Fixed point, where `WEIGHT_ONE` is 1. */
export const JOB_TINT = 120;
/** f32: multiplies c for the depth test. */
export const JOB_DEPTH_BIAS = 128;
/** Two f32 each, for s and t: waves per texel, the phase at texel 0 in waves, and the amplitude in texels. */
export const JOB_RIPPLE_FREQUENCY = 132;
export const JOB_RIPPLE_PHASE = 140;
export const JOB_RIPPLE_AMPLITUDE = 148;
/** The brightness of the tint. Fixed point, where `LIGHT_ONE` is 1. */
export const JOB_SHADE = 156;
export const JOB_SIZE = 160;

// The kinds of job.
/** The fast path: a wall that is drawn straight from its block in the surface cache. */
export const BLOCK_JOB = 0;
/** Any other polygon. Its flags say how it is drawn. */
export const GENERAL_JOB = 1;
/** Like `BLOCK_JOB`, but infinitely far away: it writes a depth of 0. */
export const SKY_JOB = 2;
/** Black, with a depth of 0. It takes the pixels that no wall covers. */
export const VOID_JOB = 3;
/**
 * Like `BLOCK_JOB`, but rippled: a fast path for opaque water, which can fill half a frame. It has the `RIPPLES` flag.
 */
export const RIPPLED_JOB = 4;

// Flags of a general job.
/** The image repeats along s, along t, or both. Without these flags, texel positions are clamped to its edges. */
export const WRAPS_S = 1;
export const WRAPS_T = 2;
export const WRAPS = WRAPS_S | WRAPS_T;
/** Texel positions may lie further outside the image than 16 bits can hold, so they are clamped while still floats. */
export const CLAMPS = 4;
/** With the axis's `WRAPS` flag: every second repeat is mirrored. */
export const MIRRORS_S = 8;
export const MIRRORS_T = 16;
export const RIPPLES = 32;
/** The surface cache had no room, so each texel is lit as it is drawn. */
export const UNCACHED = 64;
/** Each texel is multiplied by `JOB_TINT` and `JOB_SHADE`. */
export const TINTED = 128;
/** Gouraud shading: the tint is scaled at each pixel by g/c instead of `JOB_SHADE`. */
export const SHADED = 256;
/** Alpha test: texels with an alpha of 0 are not drawn. */
export const CUTOUT = 512;
export const ALPHA_BLEND = 1024;
/** The texture must have premultiplied alpha, and the job's shade must include its opacity. */
export const ADDITIVE_BLEND = 2048;
/** Each channel keeps the brighter of the texel and the pixel. */
export const LIGHTEN_BLEND = 4096;
/**
 * Each texel is multiplied by a colour that varies across the polygon. The next job's four interpolants, divided by
 * this job's c, are the squares of its red, green and blue, and its alpha. Squares interpolate nearly as light does.
 */
export const VERTEX_COLORS = 8192;
export const DEPTH_TEST = 16384;
export const NO_DEPTH_WRITE = 32768;

// A fill tells the kernel how to light one block of the surface cache. The target is the block, and the source is one
// mip level of the surface's texture.
export const FILL_TARGET = 0;
/** The width is a multiple of four. */
export const FILL_WIDTH = 4;
export const FILL_HEIGHT = 8;
export const FILL_SOURCE = 12;
export const FILL_SOURCE_WIDTH = 16;
export const FILL_SOURCE_HEIGHT = 20;
/** Each source texel covers 2^zoom texels of the block each way, so that a coarse texture still gets detailed light. */
export const FILL_ZOOM = 24;
/** The position of the block's first texel in the zoomed source. */
export const FILL_U = 28;
export const FILL_V = 32;
/**
 * The address of the luxels (light map samples) under the block, at least two columns and two rows. Each luxel is four
 * i16, in fixed point where `LIGHT_ONE` is 1.
 */
export const FILL_LUXELS = 36;
export const FILL_LUXEL_COLUMNS = 40;
export const FILL_LUXEL_ROWS = 44;
/** The position of the block's first texel among the luxels, and the step for each texel, in 16.16 fixed point. */
export const FILL_X = 48;
export const FILL_Y = 52;
export const FILL_STEP_X = 56;
export const FILL_STEP_Y = 60;
export const FILL_SIZE = 64;
export const LUXEL_SIZE = 8;

/** Each row of a texture ends with a copy of its first three texels, so that four can be read from any column. */
export const ROW_PADDING = 3;
/** 1 as a Q15 fixed-point weight. */
export const WEIGHT_ONE = 32767;
/** 1 as a fixed-point alpha for blending two colours, which needs fewer bits. */
export const ALPHA_ONE = 256;
/** 1 as a fixed-point light level, which leaves a texel unchanged. */
export const LIGHT_ONE = 4096;
/** A texel with an alpha below 255 glows. Each step below 255 raises its minimum light level by this much. */
export const GLOW_STEP = 17;

// Offsets in each thread's scratch space. The padding keeps its parts in different sets of the processor's cache.
export const SCRATCH_SPAN_TABLE = 0;
/** The blended spans are sorted in the span table's memory, which is free once the walls are drawn. */
export const SCRATCH_SORTED_SPANS = SCRATCH_SPAN_TABLE;
export const SCRATCH_PIXELS = MAX_SIDE * 8 + 320;
export const SCRATCH_DEPTHS = SCRATCH_PIXELS + MAX_SIDE * 4 + 320;
export const SCRATCH_ADDRESSES = SCRATCH_DEPTHS + MAX_SIDE * 4 + 320;
export const SCRATCH_SIZE = SCRATCH_ADDRESSES + MAX_SIDE * 4 + 384;
