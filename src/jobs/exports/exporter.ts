import { join } from 'node:path'
import { InputError } from '../../engine/errors'
import { readBytes } from '../../formats/files'
import type { RunRecord } from '../run-folder/record'
import type { ExportRequest } from './formats'

export interface Encoded {
  readonly data: Uint8Array | string
  readonly warnings?: readonly string[]
  /** Files that `data` refers to, by their names beside it. */
  readonly companions?: readonly { readonly name: string; readonly bytes: Uint8Array | string }[]
}

export type Exporter = (request: ExportRequest, record: RunRecord) => Promise<Encoded>

export function copyOf(name: string): Exporter {
  return async ({ run }, { files }) => {
    if (!files.includes(name)) throw new InputError(`the run in ${run} has no ${name}: its settings do not make one`)
    return { data: await readBytes(join(run, name)) }
  }
}
