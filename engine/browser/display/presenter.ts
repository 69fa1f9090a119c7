// Shows finished frames on a canvas through pixi. The canvas is the size of the frame, and the style sheet scales it.
import type { Screen } from './pixi-screen.ts';

export interface Presenter extends Screen {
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

/** Only the half of pixi that is used gets downloaded. */
export async function createPresenter(): Promise<Presenter> {
  if (hasFastWebGL()) {
    try {
      return { kind: 'webgl', ...(await (await import('./present-webgl.ts')).presentByWebGL()) };
    } catch (error) {
      console.warn('WebGL did not start, so frames go to a 2D canvas.', error);
    }
  }
  return { kind: 'canvas', ...(await (await import('./present-canvas.ts')).presentByCanvas()) };
}
