import { randomUUID } from 'node:crypto'
import { InputError } from '../engine/errors'

export type Restore = () => Promise<void>

/** Deletions and replacements that can still be taken back, each by its token. */
export class Undo {
  private readonly restores = new Map<string, Restore>()

  offer(restore: Restore): string {
    const token = randomUUID()
    this.restores.set(token, restore)
    return token
  }

  async undo(token: string): Promise<void> {
    const restore = this.restores.get(token)
    if (!restore) throw new InputError('This can no longer be undone.')
    await restore()
    this.restores.delete(token)
  }
}
