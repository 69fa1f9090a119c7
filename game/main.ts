// The page's entry point.
import { startGame } from 'gloam/browser';

startGame({
  name: 'Gloam',
  level: 'levels/courtyard.json',
  levels: {
    'The courtyard': 'levels/courtyard.json',
    'A gallery of mappings': 'levels/gallery.json',
    'Two rooms': 'levels/two-rooms.json',
  },
});
