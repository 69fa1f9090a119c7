// Chooses how finished frames are shown: through WebGL or a 2D canvas. The canvas has the frame's size, and CSS scales
// it.
import type { PixiScreen } from './pixi-screen.ts';

export interface Presenter extends PixiScreen {
  readonly kind: 'webgl' | 'canvas';
}

/** Software WebGL shows under 10 frames a second where a 2D canvas shows 60. */
const SOFTWARE_DRIVER = /swiftshader|llvmpipe|softpipe|software|basic render/i;

function hasFastWebGL(): boolean {
  const gl = document.createElement('canvas').getContext('webgl2', { failIfMajorPerformanceCaveat: true });
  if (!gl) return false;
  const driver = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return !SOFTWARE_DRIVER.test(String(driver));
}

/**
 * Creates the faster presenter for this browser. The imports are dynamic, so that only one pixi renderer is downloaded.
 */
export async function createPresenter(): Promise<Presenter> {
  if (hasFastWebGL()) {
    try {
      return { kind: 'webgl', ...(await (await import('./present-webgl.ts')).createWebGLScreen()) };
    } catch (error) {
      console.warn('WebGL did not start, so frames go to a 2D canvas.', error);
    }
  }
  return { kind: 'canvas', ...(await (await import('./present-canvas.ts')).createCanvasScreen()) };
}
