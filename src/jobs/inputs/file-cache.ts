import { statSync } from 'node:fs'
import { resolve } from 'node:path'

function versionOf(path: string | undefined): string {
  if (path === undefined) return ''
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true })
    return [resolve(path), ino, size, mtimeNs, ctimeNs].join()
  } catch {
    // Reading it will fail too, with a better message.
    return path
  }
}

/** Keeps one value in each named slot, for as long as the files that it was made from stay as they are. */
export class FileCache {
  private readonly slots = new Map<string, { key: string; value: Promise<unknown> }>()

  get<T>(slot: string, paths: readonly (string | undefined)[], options: unknown, read: () => Promise<T>): Promise<T> {
    const key = JSON.stringify([paths.map(versionOf), options])
    const kept = this.slots.get(slot)
    if (kept?.key === key) return kept.value as Promise<T>
    const value = read()
    this.slots.set(slot, { key, value })
    value.catch(() => this.forget(slot))
    return value
  }

  forget(slot: string): void {
    this.slots.delete(slot)
  }

  clear(): void {
    this.slots.clear()
  }
}
