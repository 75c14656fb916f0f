import { Zip, ZipPassThrough } from 'fflate'

/** A ZIP file ends at 4 GB, so a larger export goes on in another. */
const FULL_BYTES = 2e9

/** Gathers files into ZIP files, each of which is handed to `save`. Pictures are compressed already, so nothing more is. */
export class Archive {
  private readonly names = new Set<string>()
  private open?: { readonly zip: Zip; readonly chunks: Blob[]; bytes: number }

  constructor(private readonly save: (zip: Blob) => void) {}

  /** A name that is taken, in any case, gets a number. */
  add(name: string, bytes: Uint8Array): void {
    let free = name
    for (let count = 2; this.names.has(free.toLowerCase()); count++) free = name.replace(/(\.\w+)?$/, ` ${count}$1`)
    this.names.add(free.toLowerCase())

    const chunks: Blob[] = []
    this.open ??= { zip: new Zip((_, chunk) => chunks.push(new Blob([chunk as BlobPart]))), chunks, bytes: 0 }
    const entry = new ZipPassThrough(free)
    this.open.zip.add(entry)
    entry.push(bytes, true)
    if ((this.open.bytes += bytes.length) > FULL_BYTES) this.close()
  }

  close(): void {
    if (!this.open) return
    this.open.zip.end()
    this.save(new Blob(this.open.chunks))
    this.open = undefined
  }
}
