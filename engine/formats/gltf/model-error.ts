// The errors of the glTF reader.

/** A problem with a model that has a remedy of its own. For any other `Error`, the remedy is to export it again. */
export class ModelError extends Error {
  constructor(cause: string, advice?: string) {
    super(advice ? `${cause}; ${advice}` : cause);
  }
}

/** Returns the cause of an error and its remedy, worded to follow the model's name and a colon. */
export function describeModelError(error: unknown): string {
  if (error instanceof ModelError) return error.message;
  // These come from a field that is missing or of the wrong type, and their messages would mean nothing to the reader.
  const isInternal = !(error instanceof Error) || error instanceof TypeError || error instanceof RangeError;
  return `${isInternal ? 'it is damaged' : error.message}; export it again as glTF 2.0`;
}
