// Small parts that the pane and the toolbars share.
import type { Material } from '../../world/world.ts';
import { button, type ElementChild, element } from '../ui/dom.ts';

/** In pixels, along the longer side. */
const THUMBNAIL_SIZE = 128;

export function captioned<Made extends HTMLElement>(made: Made, title: string): Made {
  made.title = title;
  return made;
}

/** A button with a tooltip. */
export function command(label: string, onclick: () => void, title: string): HTMLButtonElement {
  return captioned(button(label, onclick), title);
}

/** A row that wraps. */
export function strip(...children: ElementChild[]): HTMLElement {
  return element('div', { className: 'gloam-strip' }, ...children);
}

/** Buttons that are joined side to side. */
export function joined(...buttons: HTMLElement[]): HTMLElement {
  return element('span', { className: 'gloam-joined' }, ...buttons);
}

/** A button that shows whether it is on. */
export function toggle(label: string, isOn: boolean, onclick: () => void, title: string): HTMLButtonElement {
  const made = command(label, onclick, title);
  made.ariaPressed = `${isOn}`;
  return made;
}

/** Replaces an element's children. If one had the focus, the new control of the same name gets it. */
export function keepingFocus(parent: HTMLElement, make: () => Node[]): void {
  const nameOf = (control: Element): string | null => control.ariaLabel ?? control.textContent;
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  parent.replaceChildren(...make());
  if (!focused) return;
  const controls = [...parent.querySelectorAll<HTMLElement>('button, select')];
  controls.find((control) => nameOf(control) === nameOf(focused))?.focus({ preventScroll: true });
}

/** A material's first image, with its holes. */
export function thumbnailOf({ frames: [texture], cutout }: Material): HTMLCanvasElement {
  const shrink = Math.max(1, texture.width / THUMBNAIL_SIZE, texture.height / THUMBNAIL_SIZE);
  const image = new ImageData(Math.ceil(texture.width / shrink), Math.ceil(texture.height / shrink));
  const pixels = new Uint32Array(image.data.buffer);
  for (let y = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++) {
      const texel = texture.pixels[Math.floor(y * shrink) * texture.width + Math.floor(x * shrink)];
      // In a material's image, any alpha but 0 tells of glow, and not of opacity.
      pixels[y * image.width + x] = cutout && texel >>> 24 === 0 ? 0 : texel | 0xff000000;
    }
  }
  const canvas = element('canvas', { className: 'gloam-thumbnail', width: image.width, height: image.height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}
