import { InputError, isInputError } from '../engine/errors'

export { InputError }

/** Runs `parse`, and puts the file's path before the message of a refusal. */
export async function namingFile<T>(path: string, parse: () => T | Promise<T>): Promise<T> {
  try {
    return await parse()
  } catch (error) {
    if (isInputError(error)) error.message = `${path}: ${error.message}`
    throw error
  }
}

/** A piece of a user's file, made short and printable for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text)
}

export function truncated(format: string): InputError {
  return new InputError(`the ${format} file is truncated: it ends before its data does`)
}

export function damaged(format: string, cause: string): InputError {
  return new InputError(`the ${format} file is damaged: ${cause}`)
}
