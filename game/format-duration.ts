// Formats a duration for the player.

/** Returns `m:ss` or `h:mm:ss`. For example, 75 seconds is 1:15, and 3,675 seconds is 1:01:15. */
export function formatDuration(seconds: number): string {
  const wholeSeconds = Math.floor(seconds);
  const twoDigits = (part: number): string => `${part % 60}`.padStart(2, '0');
  const minutes = Math.floor(wholeSeconds / 60);
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes)}`}:${twoDigits(wholeSeconds)}`;
}
