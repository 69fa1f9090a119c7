// The HUD's SVG icons. Each has a view box, and paths keyed by CSS class. hud.css colours the paths by class.
import { svgNode } from './elements.ts';

const SQUARE = '0 0 24 24';

const ICONS = {
  gem: {
    view: '0 0 120 36',
    iron: 'M0 18l12-3 5-5 7 3 8-3L44 1h32l12 9 8 3 7-3 5 5 12 3-12 3-5 5-7-3-8 3-12 9H44l-12-9-8 3-7-3-5-5z',
    rivets: 'M17 15.5l2.5 2.5-2.5 2.5-2.5-2.5zM103 15.5l2.5 2.5-2.5 2.5-2.5-2.5z',
    stone: 'M28 18L46 5h28l18 13-18 13H46z',
    glint: 'M28 18L46 5h28l-4 7H50l-9 6z',
    shade: 'M92 18L74 31H46l4-7h20l9-6z',
    facets: 'M41 18l9-6h20l9 6-9 6H50zM46 5l4 7M74 5l-4 7M46 31l4-7M74 31l-4-7M28 18h13M79 18h13',
  },
  shield: { view: '0 0 20 24', face: 'M2 3l8-2 8 2v9q0 7-8 11-8-4-8-11z', dexter: 'M2 3l8-2v22q-8-4-8-11z' },
  coin: { view: SQUARE, line: 'M12 3a9 9 0 1 0 .01 0zM12 7l3.5 5-3.5 5-3.5-5z' },
  key: { view: SQUARE, line: 'M7 3a4 4 0 1 0 .01 0zM10 10l11 11M15 15l-3 3M19 19l-3 3' },
  arrow: { view: SQUARE, line: 'M4 20L16 8M21 3l-7 2 1 4 4 1zM3 17h4v4M6 14h4v4' },
  blackjack: { view: SQUARE, line: 'M3 21l8-8M11 13q-1-2 4-8 3-3 5-1t-1 5q-6 5-8 4z' },
  potion: { view: SQUARE, line: 'M9 3h6M10 3v6a6.5 6.5 0 1 0 4 0V3M6 15h12' },
};

export type HudIcon = keyof typeof ICONS;

export function hudIconOf(name: HudIcon, className = ''): SVGElement {
  const { view, ...paths } = ICONS[name];
  const parts = Object.entries(paths).map(([part, d]) => svgNode('path', { class: part, d }));
  return svgNode('svg', { viewBox: view, class: className, 'aria-hidden': 'true' }, ...parts);
}
