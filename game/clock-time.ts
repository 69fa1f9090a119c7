// A length of time as the player reads it.

/** 75 is 1:15, and 3,675 is 1:01:15. */
export function clockTime(seconds: number): string {
  const whole = Math.floor(seconds);
  const two = (part: number): string => `${part % 60}`.padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes)}`}:${two(whole)}`;
}
