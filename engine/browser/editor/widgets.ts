// Small DOM widgets that the text pane and the toolbars share.
import type { Material } from '../../world/world.ts';
import { button, type ElementChild, element } from '../ui/dom.ts';

/** The maximum length of a thumbnail's longer side, in pixels. */
const THUMBNAIL_SIZE = 128;

export function withTooltip<Target extends HTMLElement>(target: Target, title: string): Target {
  target.title = title;
  return target;
}

export function tooltipButton(label: string, onclick: () => void, title: string): HTMLButtonElement {
  return withTooltip(button(label, onclick), title);
}

/** Creates a row of controls that wraps on to more lines when it is too wide. */
export function wrappingRow(...children: ElementChild[]): HTMLElement {
  return element('div', { className: 'gloam-strip' }, ...children);
}

/** Creates a row of buttons with no gaps between them. */
export function buttonGroup(...buttons: HTMLElement[]): HTMLElement {
  return element('span', { className: 'gloam-joined' }, ...buttons);
}

/** Creates a button that appears pressed if `isOn` is true. */
export function toggleButton(label: string, isOn: boolean, onclick: () => void, title: string): HTMLButtonElement {
  const control = tooltipButton(label, onclick, title);
  control.ariaPressed = `${isOn}`;
  return control;
}

/** Replaces an element's children. If one of them had the focus, the new control with the same label gets it. */
export function replaceChildrenKeepingFocus(parent: HTMLElement, createChildren: () => Node[]): void {
  const nameOf = (control: Element): string | null => control.ariaLabel ?? control.textContent;
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  parent.replaceChildren(...createChildren());
  if (!focused) return;
  const controls = [...parent.querySelectorAll<HTMLElement>('button, select')];
  controls.find((control) => nameOf(control) === nameOf(focused))?.focus({ preventScroll: true });
}

/** Creates a thumbnail of a material's first frame. The holes of a cutout material are transparent. */
export function materialThumbnailOf({ frames: [texture], cutout }: Material): HTMLCanvasElement {
  const shrink = Math.max(1, texture.width / THUMBNAIL_SIZE, texture.height / THUMBNAIL_SIZE);
  const image = new ImageData(Math.ceil(texture.width / shrink), Math.ceil(texture.height / shrink));
  const pixels = new Uint32Array(image.data.buffer);
  for (let y = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++) {
      const texel = texture.pixels[Math.floor(y * shrink) * texture.width + Math.floor(x * shrink)];
      // In a material's texture, an alpha other than 0 encodes glow, not opacity.
      pixels[y * image.width + x] = cutout && texel >>> 24 === 0 ? 0 : texel | 0xff000000;
    }
  }
  const canvas = element('canvas', { className: 'gloam-thumbnail', width: image.width, height: image.height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}
