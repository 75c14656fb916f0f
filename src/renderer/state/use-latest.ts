import { shallowRef, watch, type ShallowRef } from 'vue'
import { messageOf } from './notices'

export interface Request<Value> {
  /** What is asked for. The answer to an earlier subject is dropped. */
  readonly subject: string
  /** Rises as the subject changes. One version is loaded at a time, and those passed meanwhile are skipped. */
  readonly version?: string | number
  readonly load: () => Promise<Value>
}

export interface Latest<Value> {
  readonly value: Readonly<ShallowRef<Value | undefined>>
  readonly error: Readonly<ShallowRef<string | undefined>>
  /** Until the first answer to the current subject. */
  readonly loading: Readonly<ShallowRef<boolean>>
}

/** Follows a request that changes. With `keep`, the last answer stays until the next, so that nothing flickers. */
export function useLatest<Value>(request: () => Request<Value> | undefined, { keep = false } = {}): Latest<Value> {
  const value = shallowRef<Value>()
  const error = shallowRef<string>()
  const loading = shallowRef(false)
  let current: { subject: string; busy: boolean; next?: Request<Value> } | undefined

  async function drain(turn: NonNullable<typeof current>): Promise<void> {
    turn.busy = true
    while (turn === current && turn.next) {
      const { load } = turn.next
      turn.next = undefined
      const answer = await load().then(
        (loaded) => ({ loaded, problem: undefined }),
        (reason) => ({ loaded: undefined, problem: messageOf(reason) }),
      )
      if (turn !== current) return
      if (answer.problem !== undefined && turn.next) continue
      value.value = answer.loaded
      error.value = answer.problem
      loading.value = false
    }
    turn.busy = false
  }

  function follow(): void {
    const wanted = request()
    if (wanted?.subject !== current?.subject) {
      current = wanted && { subject: wanted.subject, busy: false }
      if (!keep || !wanted) value.value = undefined
      error.value = undefined
      loading.value = wanted !== undefined
    }
    if (!current) return
    current.next = wanted
    if (!current.busy) void drain(current)
  }

  watch([() => request()?.subject, () => request()?.version], follow, { immediate: true })
  return { value, error, loading }
}
