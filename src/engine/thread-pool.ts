/** Tells a thread of one more kernel. Kernels are numbered in the order announced. */
export interface KernelNotice {
  module: WebAssembly.Module
  name: string
}

export interface ThreadStart {
  memory: WebAssembly.Memory
  control: SharedArrayBuffer
  slots: typeof SLOTS
  thread: number
}

export interface Thread {
  post(notice: KernelNotice): void
  stop(): void
}

/** Starts a thread that runs `serveTasks`. The host supplies it, as the solver knows no runtime. */
export type SpawnThread = (start: ThreadStart) => Thread

export type Kernel = (...values: number[]) => number

/** Indices into the control block: 32-bit words, but for `values`, which counts doubles. */
const SLOTS = { unclaimed: 0, unfinished: 16, tasks: 32, kernel: 33, count: 34, failed: 35, values: 18 }
const CONTROL_BYTES = 1024
const SPINS = 20_000

/**
 * A thread's whole life. Hosts may ship this function as text, so it refers to nothing outside itself.
 * A job's description is read only after a task of it is claimed, and cannot change until that task is finished.
 */
export function serveTasks({ memory, control, slots, thread }: ThreadStart, receive: () => KernelNotice): void {
  const words = new Int32Array(control)
  const doubles = new Float64Array(control)
  const kernels: Kernel[] = []
  for (let idle = 0; ;) {
    const unclaimed = Atomics.load(words, slots.unclaimed)
    if (unclaimed === 0) {
      if (++idle > 20_000) Atomics.wait(words, slots.unclaimed, 0)
      continue
    }
    if (Atomics.compareExchange(words, slots.unclaimed, unclaimed, unclaimed - 1) !== unclaimed) continue
    idle = 0
    try {
      while (kernels.length <= words[slots.kernel]) {
        const { module, name } = receive()
        kernels.push(new WebAssembly.Instance(module, { env: { memory } }).exports[name] as Kernel)
      }
      const values = doubles.subarray(slots.values, slots.values + words[slots.count])
      kernels[words[slots.kernel]](words[slots.tasks] - unclaimed, thread, ...values)
    } catch {
      Atomics.store(words, slots.failed, 1)
    }
    if (Atomics.sub(words, slots.unfinished, 1) === 1) Atomics.notify(words, slots.unfinished)
  }
}

/**
 * Shares the tasks of a job between the calling thread and its helpers. Tasks are claimed in order, so one may wait
 * for an earlier one. A helper that is late, or never starts, just claims none.
 */
export class ThreadPool {
  private readonly words = new Int32Array(new SharedArrayBuffer(CONTROL_BYTES))
  private readonly doubles = new Float64Array(this.words.buffer)
  private readonly kernelNumbers = new Map<Kernel, number>()
  private readonly helpers: Thread[] = []

  constructor(memory: WebAssembly.Memory, threads: number, spawn: SpawnThread) {
    for (let thread = 1; thread < threads; thread++)
      this.helpers.push(spawn({ memory, control: this.words.buffer, slots: SLOTS, thread }))
  }

  run(kernel: Kernel, notice: KernelNotice, tasks: number, values: number[]): void {
    const { words } = this
    words[SLOTS.kernel] = this.numberOf(kernel, notice)
    words[SLOTS.tasks] = tasks
    words[SLOTS.count] = values.length
    this.doubles.set(values, SLOTS.values)
    Atomics.store(words, SLOTS.unfinished, tasks)
    Atomics.store(words, SLOTS.unclaimed, tasks)
    Atomics.notify(words, SLOTS.unclaimed)
    for (let left = tasks; left > 0; left = Atomics.load(words, SLOTS.unclaimed)) {
      if (Atomics.compareExchange(words, SLOTS.unclaimed, left, left - 1) !== left) continue
      kernel(tasks - left, 0, ...values)
      Atomics.sub(words, SLOTS.unfinished, 1)
    }
    for (let idle = 0, left; (left = Atomics.load(words, SLOTS.unfinished)) > 0; idle++)
      if (idle > SPINS) Atomics.wait(words, SLOTS.unfinished, left)
    if (Atomics.exchange(words, SLOTS.failed, 0)) throw new Error(`kernel ${notice.name} failed on a thread`)
  }

  stop(): void {
    for (const helper of this.helpers.splice(0)) helper.stop()
  }

  private numberOf(kernel: Kernel, notice: KernelNotice): number {
    let number = this.kernelNumbers.get(kernel)
    if (number === undefined) {
      this.kernelNumbers.set(kernel, (number = this.kernelNumbers.size))
      for (const helper of this.helpers) helper.post(notice)
    }
    return number
  }
}
