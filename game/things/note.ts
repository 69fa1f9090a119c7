// Notes, which are read where they lie while play goes on.
import {
  type Actor,
  defineComponent,
  defineEntity,
  distance,
  Player,
  type Simulation,
  Transform,
  type Vec3,
  z,
} from 'gloam';
import { checkSeen, type Interaction, makeUsable } from './interaction.ts';

const Note = defineComponent('note', { title: 'Note', text: '' });
/** On the thief while a note is shown: its id, and where they stood as they began it. */
const Reading = defineComponent('reading', { note: '', from: [0, 0, 0] as Vec3 });

/** A note is put away when the thief has gone this many metres. */
const WANDER = 1;

export const noteType = defineEntity({
  name: 'note',
  description: 'A paper, whose text is shown on the screen.',
  fields: z.object({
    title: z.string().default(Note.defaults.title).describe('Its heading, and what the thief is told that it is.'),
    text: z.string().describe('What it says.'),
  }),
  spawn(actor, fields, sim): void {
    actor.set(Note, fields);
    makeUsable(sim, actor);
  },
  check: checkSeen,
});

export const reading: Interaction = {
  component: Note,
  prompt: (_sim, note) => `Read “${note.need(Note).title}”`,
  use(sim: Simulation, note: Actor): void {
    sim.player.set(Reading, { note: note.id, from: sim.player.need(Transform).at });
    sim.emit('page', note);
  },
};

/** The note that is being read. */
export function noteOf(sim: Simulation): { title: string; text: string } | null {
  const note = sim.find(sim.player.get(Reading)?.note ?? '')?.get(Note);
  return note ? { ...note } : null;
}

/** Ends the reading of a note if the thief presses the use key or walks off, and says whether it did. */
export function putNoteAway(sim: Simulation): boolean {
  const { player } = sim;
  const from = player.get(Reading)?.from;
  if (!from) return false;
  const isDone = sim.pressed('use') || player.need(Player).frozen || distance(from, player.need(Transform).at) > WANDER;
  if (isDone) player.unset(Reading);
  return isDone;
}
