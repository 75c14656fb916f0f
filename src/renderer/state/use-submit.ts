import { ref, type Ref } from 'vue'
import { messageOf } from './notices'

interface Submission {
  readonly busy: Ref<boolean>
  readonly error: Ref<string | undefined>
  readonly submit: () => Promise<void>
}

/** Runs a form's action once at a time. A refusal is kept to show in the form, which stays as it was filled in. */
export function useSubmit(action: () => unknown, onDone: () => void): Submission {
  const busy = ref(false)
  const error = ref<string>()

  async function submit(): Promise<void> {
    if (busy.value) return
    busy.value = true
    error.value = undefined
    try {
      await action()
      onDone()
    } catch (reason) {
      error.value = messageOf(reason)
    } finally {
      busy.value = false
    }
  }

  return { busy, error, submit }
}
