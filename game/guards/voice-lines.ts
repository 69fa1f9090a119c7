// The guards' voice lines.

/** For each topic, the sound to play and the subtitle texts to cycle through. */
export const VOICE_LINES = {
  idle: {
    voice: 'guard-idle',
    texts: [
      'Four hours till dawn. Four whole hours.',
      'Hm-hm, hm-hmm... oh, the miller had a daughter...',
      'New boots, they said. By midwinter, they said.',
      'Eleven windows on this side. Same as last night.',
      'I can smell that mutton from here.',
      "All this silver, and he can't spare us a fire.",
      "Should've gone to sea with my brother.",
      'Left foot, right foot. And they pay me for it.',
      'Who would rob this place? It eats candles and leaks.',
      "If it rains again I'm guarding the pantry.",
      "That's twice I've lost at dice to the cook.",
      'I am not asleep. I am listening with my eyes shut.',
    ],
  },
  glimpsed: {
    voice: 'guard-suspicious',
    texts: [
      'Hm? Did that shadow move?',
      "Eh? What's that over there?",
      'Is somebody standing there?',
      "That wasn't there before...",
      'Hold on. I saw something.',
    ],
  },
  heard: {
    voice: 'guard-suspicious',
    texts: [
      'Hm? What was that?',
      'Was that a step?',
      'Hello? Is that you, cook?',
      'Eh? Hush a moment.',
      'I heard that.',
    ],
  },
  doused: {
    voice: 'guard-suspicious',
    texts: [
      'That was burning when I last came by.',
      'Hm. Out again. And why is it wet?',
      "Who's been at the lights?",
      "There's no draught here. So what put that out?",
    ],
  },
  searching: {
    voice: 'guard-search',
    texts: [
      "Who's there? Step into the light.",
      'Where are you? I know what I know.',
      "Who's there? Don't make me come and look.",
      "Right. I'm coming over there.",
      "Who's there? Speak up, or meet the sword.",
    ],
  },
  stillSearching: {
    voice: 'guard-search',
    texts: [
      'Where are you? I have all night.',
      'Not here. Then over there, perhaps...',
      'I can hear you breathing.',
      "Where are you? There's only so many corners.",
      'Come out now and I may use the flat of it.',
    ],
  },
  lost: {
    voice: 'guard-search',
    texts: [
      "Where are you? You can't have gone far.",
      'Gone to ground, have you?',
      'He was just here!',
      "Hide, then. I'll turn over every shadow in the place.",
    ],
  },
  answering: {
    voice: 'guard-search',
    texts: ["Where? I'm coming!", 'Hold him! On my way!', "Who's there? Keep shouting!", 'Leave some for me!'],
  },
  spotted: {
    voice: 'guard-shout',
    texts: ['Halt! Thief!', 'Hey! Thief! To me, lads!', 'There you are! Guards!', 'Halt! I see you, cutpurse!'],
  },
  chasing: {
    voice: 'guard-shout',
    texts: ['Halt, I said!', 'Over here! Head him off!', 'Thief! This way!', "Run, then! You'll only hang tired!"],
  },
  thwarted: {
    voice: 'guard-shout',
    texts: ['Hey! Come here and try that!', "You can't stay there for ever!", 'Somebody fetch a long pole!'],
  },
  struck: {
    voice: 'guard-shout',
    texts: ["Ow! You'll pay for that!", 'Hey! Is that your best?', "That's a helmet, you fool!"],
  },
  foundBody: {
    voice: 'guard-shout',
    texts: [
      "Hey! Man down! There's someone in the house!",
      "Get up, you lump... he's been clubbed! Guards!",
      "That's no nap. Intruder! Look sharp!",
    ],
  },
  dismissed: {
    voice: 'guard-give-up',
    texts: [
      'Hmph. Rats.',
      'Ah, the wind.',
      'Old house. It creaks.',
      'Too little sleep, that is all.',
      'Nothing. As ever.',
    ],
  },
  gaveUp: {
    voice: 'guard-give-up',
    texts: [
      "Hmph. Gone. But I'll be watching.",
      'Ah, nobody. And nobody needs to hear of it.',
      'Whoever you are, stay gone.',
      "Hmph. I'm not paid by the corner.",
    ],
  },
  knockedOut: { voice: 'guard-knocked-out', texts: ['Unnh...', 'Oof...', 'Wha... ohh...'] },
} satisfies Record<string, { voice: string; texts: string[] }>;

export type LineTopic = keyof typeof VOICE_LINES;
