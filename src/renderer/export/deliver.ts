import type { Exported } from '../../workspace/api'
import { useNotices } from '../state/notices'

const KEPT_MILLISECONDS = 60_000

export function download(name: string, contents: Blob | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([contents as BlobPart]))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS)
}

/** Hands a browser its downloads, and says what was exported. */
export function deliver(exported: Exported | null): void {
  if (!exported) return
  const { name, bytes, warnings, companions = [] } = exported
  if (bytes) download(name, bytes)
  for (const file of companions) download(file.name, file.bytes)
  useNotices().show({ tone: warnings.length ? 'warning' : 'done', text: `Exported ${name}`, details: warnings })
}
