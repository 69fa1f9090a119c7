// The menu panel for the player's settings. Each change is applied at once.
import type { GameHandle } from '../game.ts';
import { AUTOMATIC_RESOLUTION, RESOLUTIONS, SETTING_RANGES } from '../settings.ts';
import { element } from './dom.ts';

const percent = (value: number): string => `${Math.round(value * 100)}%`;

function row(label: string, ...controls: HTMLElement[]): HTMLElement {
  return element('label', { className: 'gloam-row' }, element('span', {}, label), ...controls);
}

/** Creates a menu panel with a control for every setting, except for the keys, which `controlsPanel` has. */
export function settingsPanel(game: GameHandle): HTMLElement {
  function slider(label: string, name: keyof typeof SETTING_RANGES, describe: (value: number) => string): HTMLElement {
    const { min, max, step } = SETTING_RANGES[name];
    const input = element('input', { type: 'range', name, min: `${min}`, max: `${max}`, step: `${step}` });
    input.valueAsNumber = game.settings[name];
    const output = element('output', {}, describe(game.settings[name]));
    input.oninput = (): void => {
      game.changeSettings({ [name]: input.valueAsNumber });
      output.textContent = describe(game.settings[name]);
    };
    return row(label, input, output);
  }

  function toggle(label: string, name: 'invert' | 'subtitles' | 'reducedMotion'): HTMLElement {
    const input = element('input', { type: 'checkbox', name, checked: game.settings[name] });
    input.onchange = (): void => game.changeSettings({ [name]: input.checked });
    return row(label, input);
  }

  const heights = RESOLUTIONS.map((height) =>
    element('option', { value: `${height}` }, height === AUTOMATIC_RESOLUTION ? 'Automatic' : `${height} lines`),
  );
  const resolution = element('select', { name: 'resolution' }, ...heights);
  resolution.value = `${game.settings.resolution}`;
  resolution.onchange = (): void => game.changeSettings({ resolution: Number(resolution.value) });

  return element(
    'div',
    { className: 'gloam-settings' },
    element('h3', {}, 'Picture'),
    row('Resolution', resolution),
    slider('Field of view', 'fov', (degrees) => `${degrees}°`),
    slider('Brightness', 'brightness', percent),
    toggle('Reduced motion', 'reducedMotion'),
    element('h3', {}, 'Looking'),
    slider('Sensitivity', 'sensitivity', percent),
    toggle('Invert up and down', 'invert'),
    element('h3', {}, 'Sound'),
    slider('Volume', 'volume', percent),
    toggle('Subtitles', 'subtitles'),
  );
}
