import type { InputFile, InputFiles } from '../api'

/** Corrections are named after the view that they were painted on. */
export function correctionsName({ left }: InputFiles): string {
  return `corrections-${left?.id.slice(0, 8)}.json`
}

/** Those of a view that has been swapped or replaced rest until it is back. */
export function correctionsOf(files: InputFiles): InputFile | undefined {
  return files.corrections?.name === correctionsName(files) ? files.corrections : undefined
}
