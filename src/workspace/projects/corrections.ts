import type { InputFile, InputFiles } from '../api'

/** Corrections are named after the view that they were painted on. */
export function correctionsName({ left }: InputFiles): string {
  return `corrections-${left?.id.slice(0, 8)}.json`
}

/** Those of a view that has been swapped or replaced rest until it is back. */
export function correctionsOf(files: InputFiles): InputFile | undefined {
  return [files.corrections, files.restingCorrections].find((file) => file?.name === correctionsName(files))
}

/** With these corrections for the left view, or none, and those of the view before it kept. */
export function withCorrections(files: InputFiles, file: InputFile | undefined): InputFiles {
  const { corrections, restingCorrections, ...others } = files
  const resting = [corrections, restingCorrections].find((one) => one && one.name !== correctionsName(files))
  return { ...others, ...(file && { corrections: file }), ...(resting && { restingCorrections: resting }) }
}
