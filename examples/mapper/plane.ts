// Draws one textured square with plain WebGL. It does not use Gloam, and three.js or any other renderer would also
// work.

/** The square's vertices, in the order of a triangle strip. */
export const CORNERS: [number, number, number][] = [
  [-1, 1, 0],
  [1, 1, 0],
  [-1, -1, 0],
  [1, -1, 0],
];
/** The texture coordinates of each vertex. (0, 0) is the image's top left corner. */
export const UVS: [number, number][] = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
];

const VERTEX_SHADER_SOURCE = `uniform mat4 matrix; attribute vec3 corner; attribute vec2 uv; varying vec2 st;
  void main() { st = uv; gl_Position = matrix * vec4(corner, 1.0); }`;
const FRAGMENT_SHADER_SOURCE = `precision highp float; uniform sampler2D image; varying vec2 st;
  void main() { gl_FragColor = texture2D(image, st); }`;

/** Returns the object-to-clip matrix at a time, in column-major order, for an aspect ratio of 16 to 9. */
export function matrixAt(seconds: number): Float32Array {
  const perspective = new DOMMatrix([1.125, 0, 0, 0, 0, 2, 0, 0, 0, 0, -1, -1, 0, 0, -0.2, 0]);
  const objectToClip = perspective.translate(0, 0, -3.3).rotate(-20, 35 + 20 * Math.sin(seconds / 2), 6);
  return objectToClip.toFloat32Array();
}

/** Sets up WebGL on the canvas. Returns a function that draws the square with a given matrix and image. */
export function createPlaneRenderer(
  canvas: HTMLCanvasElement,
): (matrix: Float32Array, image: HTMLCanvasElement) => void {
  const gl = canvas.getContext('webgl');
  if (!gl) throw new Error('This example needs WebGL.');
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX_SHADER_SOURCE],
    [gl.FRAGMENT_SHADER, FRAGMENT_SHADER_SOURCE],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  for (const [name, values] of Object.entries({ corner: CORNERS, uv: UVS })) {
    const location = gl.getAttribLocation(program, name);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(values.flat()), gl.STATIC_DRAW);
    gl.vertexAttribPointer(location, values[0].length, gl.FLOAT, false, 0, 0);
    gl.enableVertexAttribArray(location);
  }
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);

  return (matrix: Float32Array, image: HTMLCanvasElement): void => {
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
    gl.uniformMatrix4fv(gl.getUniformLocation(program, 'matrix'), false, matrix);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, CORNERS.length);
  };
}
