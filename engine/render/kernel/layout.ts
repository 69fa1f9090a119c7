// The memory that the renderer shares with both kernels and every thread. AssemblyScript compiles this file too.
// Addresses and offsets are in bytes. A field is a 32-bit integer unless it says otherwise.

// The header, from address 0.
export const WIDTH = 0;
export const HEIGHT = 4;
/** Addresses of the frame: a u32 and an f32 (1/w) for each pixel. */
export const PIXELS = 8;
export const DEPTHS = 12;
/** Address of a row record for each row. */
export const ROWS = 16;
/** Address of the gaps: stretches that no wall covers yet. Each is two u16, from and to. Stored [slot][row]. */
export const GAPS = 20;
/** Address of the wall spans, which never overlap. Each is two u16, from and to, and a job. Stored [slot][row]. */
export const SPANS = 24;
/** Addresses of the next free layer span, and of the end of their pool. */
export const LAYER_NEXT = 28;
export const LAYER_END = 32;
export const FOG_COLOR = 36;
/** f32: the distance at which half is fog, or 0 for none. */
export const FOG_DISTANCE = 40;
/** f64: how near what `showsOverWalls` is asked about comes, as 1/w. */
export const NEARNESS = 48;
/** The words by which threads share out work: see crew.ts. They have a cache line to themselves. */
export const CREW = 128;

/** Room for the SIMD kernel's own constants. */
export const CONSTANTS = 192;

export const MAX_SIDE = 16384;
/** The left and right ends of the polygon being scanned, in each row. */
export const LEFT_ENDS = 320;
export const RIGHT_ENDS = LEFT_ENDS + MAX_SIDE * 4 + 320;
/** Polygons on the screen, anticlockwise as seen: x and y in pixels, as f64. */
export const OUTLINES = RIGHT_ENDS + MAX_SIDE * 4 + 320;
export const CORNER_SIZE = 16;
export const OUTLINE_SIZE = 128 * CORNER_SIZE;
export const MAX_OUTLINES = 64;
export const FIXED_END = OUTLINES + MAX_OUTLINES * OUTLINE_SIZE;

/** Walls are scanned this many pixels too large all round. Rounding then opens no crack, and gaps keep out overlap. */
export const SPREAD = 0.015625;

// A row record.
export const ROW_GAPS = 0;
export const ROW_SPANS = 4;
export const ROW_SIZE = 8;
/** After all row records: for each row and layer, the addresses of its first and last layer span. */
export const LAYER_LIST_SIZE = 8;

// Layers are drawn over the walls with a depth test, in this order. Fog comes before the last, which writes no depth.
export const SOLID_LAYER = 0;
export const GLASS_LAYER = 1;
export const SPRITE_LAYER = 2;
export const LAYER_COUNT = 3;
// A layer span: two u16, from and to, then these.
export const SPAN_JOB = 4;
export const SPAN_NEXT = 8;
export const LAYER_SPAN_SIZE = 12;

// A job: how to fill the spans of one polygon. Its four linear fields are a, b, c and g. Texel centres are at whole
// (a/c, b/c), c is 1/w, and g/c is the shade.
/** Four f64 each: the fields at pixel (0, 0), and their steps to the right and down. */
export const JOB_ORIGIN = 0;
export const JOB_ACROSS = 32;
export const JOB_DOWN = 64;
export const JOB_KIND = 96;
/** The address of the image, or for `UNCACHED` that of a fill. */
export const JOB_TEXELS = 100;
/** Two u16: the last column and row of the image. */
export const JOB_LAST = 104;
export const JOB_STRIDE = 108;
export const JOB_FLAGS = 112;
/** In `WHOLE_SHARE`ths. */
export const JOB_OPACITY = 116;
/** Four i16 in `ONE`ths, the last unused. */
export const JOB_TINT = 120;
/** f32: multiplies c for the depth test. */
export const JOB_DEPTH_BIAS = 128;
/** Two f32 each, for s and t: waves a texel, the phase at texel 0 in waves, and the sway in texels. */
export const JOB_RIPPLE_RATE = 132;
export const JOB_RIPPLE_PHASE = 140;
export const JOB_RIPPLE_SWAY = 148;
/** In `FULL_LIGHT`ths. */
export const JOB_SHADE = 156;
export const JOB_SIZE = 160;

export const BLOCK_JOB = 0;
export const GENERAL_JOB = 1;
/** As a block, but infinitely far: its depth is 0. */
export const SKY_JOB = 2;
export const VOID_JOB = 3;
/** As a block, but swayed: opaque water, which can fill half of a frame. Its flags say `RIPPLES`. */
export const RIPPLED_JOB = 4;

// Flags of a general job.
export const WRAPS = 1;
export const RIPPLES = 2;
/** The cache had no room, so each texel is lit as it is drawn. */
export const UNCACHED = 4;
export const TINTED = 8;
/** The tint is scaled at each pixel by g/c, and not by `JOB_SHADE`. */
export const SHADED = 512;
export const CUTOUT = 16;
export const MIXES = 32;
/** Its texture already has alpha multiplied in, and its shade the opacity. */
export const ADDS = 64;
export const TESTS_DEPTH = 128;
export const KEEPS_DEPTH = 256;

// A fill: how to light one block of the surface cache.
export const FILL_TARGET = 0;
/** The width is a multiple of four. */
export const FILL_WIDTH = 4;
export const FILL_HEIGHT = 8;
export const FILL_SOURCE = 12;
export const FILL_SOURCE_WIDTH = 16;
export const FILL_SOURCE_HEIGHT = 20;
/** Each texel of the source becomes 2^zoom of the block, so that a coarse image still gets fine light. */
export const FILL_ZOOM = 24;
/** The block's first texel within the zoomed source. */
export const FILL_U = 28;
export const FILL_V = 32;
/** Light samples: four i16 each, in `FULL_LIGHT`ths. At least two columns and two rows. */
export const FILL_SAMPLES = 36;
export const FILL_COLUMNS = 40;
export const FILL_ROWS = 44;
/** The block's first texel among the samples, and the step for each texel, in 65536ths. */
export const FILL_X = 48;
export const FILL_Y = 52;
export const FILL_STEP_X = 56;
export const FILL_STEP_Y = 60;
export const FILL_SIZE = 64;
export const SAMPLE_SIZE = 8;

/** Each row of a texture ends with its first three texels again, so that four can be read from any column. */
export const ROW_PADDING = 3;
/** The fixed-point weight that stands for all. */
export const ONE = 32767;
/** The same for mixing two colours, which needs fewer bits. */
export const WHOLE_SHARE = 256;
/** The light that leaves a texel as it is. */
export const FULL_LIGHT = 4096;
/** The light of a glowing texel, for each step of alpha below 255. */
export const GLOW_STEP = 17;

// Each thread's scratch space. The odd sizes keep its parts from sharing cache sets.
export const SCRATCH_CHAIN = 0;
export const SCRATCH_PIXELS = MAX_SIDE * 8 + 320;
export const SCRATCH_DEPTHS = SCRATCH_PIXELS + MAX_SIDE * 4 + 320;
export const SCRATCH_ADDRESSES = SCRATCH_DEPTHS + MAX_SIDE * 4 + 320;
export const SCRATCH_SIZE = SCRATCH_ADDRESSES + MAX_SIDE * 4 + 384;
