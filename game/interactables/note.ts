// The `note` entity type. Using a note shows its text on the HUD. The note stays in place, and the game does not pause.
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
import { checkVisible, type Interaction, makeUsable } from './interaction.ts';

const Note = defineComponent('note', { title: 'Note', text: '' });
/** On the player's actor while a note is open: the note's id, and the thief's position when it was opened. */
const Reading = defineComponent('reading', { note: '', from: [0, 0, 0] as Vec3 });

/** A note closes when the thief has moved this many metres. */
const MAX_READING_DISTANCE = 1;

export const noteType = defineEntity({
  name: 'note',
  description: 'A note, whose text is shown on the screen.',
  fields: z.object({
    title: z.string().default(Note.defaults.title).describe('Its heading, which its prompt also shows.'),
    text: z.string().describe('The text of the note.'),
  }),
  spawn(actor, fields, sim): void {
    actor.set(Note, fields);
    makeUsable(sim, actor);
  },
  check: checkVisible,
});

export const noteInteraction: Interaction = {
  component: Note,
  prompt: (_sim, note) => `Read “${note.need(Note).title}”`,
  use(sim: Simulation, note: Actor): void {
    sim.player.set(Reading, { note: note.id, from: sim.player.need(Transform).at });
    sim.emit('page', note);
  },
};

/** Returns the note that is open, or null. */
export function openNoteOf(sim: Simulation): { title: string; text: string } | null {
  const note = sim.find(sim.player.get(Reading)?.note ?? '')?.get(Note);
  return note ? { ...note } : null;
}

/** Closes the open note if the thief presses the use key, walks away or is frozen. Returns whether it closed a note. */
export function closeNoteIfDone(sim: Simulation): boolean {
  const { player } = sim;
  const from = player.get(Reading)?.from;
  if (!from) return false;
  const isDone =
    sim.pressed('use') ||
    player.need(Player).frozen ||
    distance(from, player.need(Transform).at) > MAX_READING_DISTANCE;
  if (isDone) player.unset(Reading);
  return isDone;
}
