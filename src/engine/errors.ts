/** Input that cannot be used. The message is one line that names the cause, fit to show to a user. */
export class InputError extends Error {
  override readonly name = 'InputError'
}

/** Goes by name, so that it also knows an error that another bundle or process made. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'InputError'
}
