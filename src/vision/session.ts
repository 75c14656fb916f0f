import type { Arena, Engine } from '../engine/engine'

/** What a kept value was made from. Parts are compared by identity: inputs must not be changed between runs. */
export type Key = readonly unknown[]

interface Kept {
  readonly key: Key
  readonly value: unknown
  readonly arena: Arena
}

const RESULT_SLOT = 'result'

/** Keeps what a next run on the same inputs can reuse: one value in each named slot. It does not own the engine. */
export class Session {
  private readonly slots = new Map<string, Kept>()
  private readonly runArena: Arena
  private task?: string

  constructor(readonly engine: Engine) {
    this.runArena = engine.arena()
  }

  /** Frees the last run's memory, and all that another task kept. Returns memory that lasts until the next run. */
  beginRun(task: string): Arena {
    if (task !== this.task) this.close()
    this.task = task
    this.forget(RESULT_SLOT)
    this.runArena.release()
    return this.runArena
  }

  /** Keeps what lies in the last run's memory, for as long as that lasts. */
  keepResult(key: Key, result: unknown): void {
    this.keep(RESULT_SLOT, key, () => result)
  }

  recallResult<Value>(key: Key): Value | undefined {
    return this.recall<Value>(RESULT_SLOT, key)
  }

  /** The slot's value, if it was made from the same key. */
  recall<Value>(slot: string, key: Key): Value | undefined {
    const kept = this.slots.get(slot)
    const same = kept?.key.length === key.length && kept.key.every((part, i) => Object.is(part, key[i]))
    return same ? (kept.value as Value) : undefined
  }

  /** The slot's value for this key, made now if need be. What `make` puts in its arena lasts as long as the value. */
  remember<Value>(slot: string, key: Key, make: (arena: Arena) => Value): Value {
    return this.recall<Value>(slot, key) ?? this.keep(slot, key, make)
  }

  /** Replaces the slot's value. The old one is freed first, and nothing is kept if `make` throws. */
  keep<Value>(slot: string, key: Key, make: (arena: Arena) => Value): Value {
    this.forget(slot)
    const arena = this.engine.arena()
    try {
      const value = make(arena)
      this.slots.set(slot, { key, value, arena })
      return value
    } catch (error) {
      arena.release()
      throw error
    }
  }

  forget(slot: string): void {
    this.slots.get(slot)?.arena.release()
    this.slots.delete(slot)
  }

  close(): void {
    for (const slot of this.slots.keys()) this.forget(slot)
    this.runArena.release()
  }
}
