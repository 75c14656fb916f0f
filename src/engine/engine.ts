import { Heap } from './heap'
import { address, compile, type KernelModule, type Pointer } from './kernel-module'
import { ThreadPool, type Kernel, type SpawnThread } from './thread-pool'

export type NumberArray =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array

export interface ArrayType<T extends NumberArray> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T
  readonly BYTES_PER_ELEMENT: number
}

/** Kernels that begin `(task, thread, ...)`, called as `(tasks, ...)`. */
export type ParallelKernels<Exports> = {
  [Name in keyof Exports]: Exports[Name] extends (task: number, thread: number, ...rest: infer Rest) => unknown
    ? (tasks: number, ...rest: Rest) => void
    : never
}

interface Binding {
  direct: Record<string, (...values: Pointer[]) => number>
  parallel: Record<string, (tasks: number, ...values: Pointer[]) => void>
}

/** One shared memory, the kernels that work in it, and the threads that run them. */
export class Engine {
  readonly threads: number
  readonly heap = new Heap()
  private readonly pool?: ThreadPool
  private readonly bindings = new Map<KernelModule<unknown>, Binding>()

  constructor(threads = 1, spawn?: SpawnThread) {
    this.threads = spawn ? threads : 1
    if (spawn && threads > 1) this.pool = new ThreadPool(this.heap.memory, threads, spawn)
  }

  /** Memory that is freed together, by `release`. */
  arena(): Arena {
    return new Arena(this.heap)
  }

  /** The module's functions, run on this thread. */
  kernels<Exports>(module: KernelModule<Exports>): Exports {
    return this.bind(module).direct as Exports
  }

  /** The module's functions, run once for each task on all threads. A call returns when every task is finished. */
  parallel<Exports>(module: KernelModule<Exports>): ParallelKernels<Exports> {
    return this.bind(module).parallel as ParallelKernels<Exports>
  }

  /** Stops the threads. Arrays stay readable, and kernels go on working on this thread. */
  close(): void {
    this.pool?.stop()
  }

  private bind(source: KernelModule<unknown>): Binding {
    const known = this.bindings.get(source)
    if (known) return known
    const module = compile(source)
    const { exports } = new WebAssembly.Instance(module, { env: { memory: this.heap.memory } })
    const binding: Binding = { direct: {}, parallel: {} }
    for (const [name, kernel] of Object.entries(exports as Record<string, Kernel>)) {
      binding.direct[name] = (...values) => kernel(...values.map(address))
      binding.parallel[name] = (tasks, ...pointers) => {
        const values = pointers.map(address)
        if (this.pool && tasks > 1) this.pool.run(kernel, { module, name }, tasks, values)
        else for (let task = 0; task < tasks; task++) kernel(task, 0, ...values)
      }
    }
    this.bindings.set(source, binding)
    return binding
  }
}

export class Arena {
  private readonly starts = new Set<number>()

  constructor(private readonly heap: Heap) {}

  zeros<T extends NumberArray>(type: ArrayType<T>, length: number): T {
    return this.allocate(type, length, true)
  }

  /** An array with arbitrary contents, for a kernel that writes before it reads. */
  empty<T extends NumberArray>(type: ArrayType<T>, length: number): T {
    return this.allocate(type, length, false)
  }

  copy<T extends NumberArray>(type: ArrayType<T>, values: ArrayLike<number>): T {
    const array = this.empty(type, values.length)
    array.set(values)
    return array
  }

  /** The array itself if it is in the engine already, or else a copy that is. */
  share<T extends NumberArray>(array: T): T {
    if (this.heap.holds(array)) return array
    // A Node Buffer is a Uint8Array whose constructor must not be called.
    const type = array instanceof Uint8Array ? Uint8Array : array.constructor
    return this.copy(type as ArrayType<T>, array)
  }

  free(array: NumberArray): void {
    if (!this.starts.delete(array.byteOffset)) throw new Error('the array is not from this arena')
    this.heap.release(array.byteOffset)
  }

  release(): void {
    for (const start of this.starts) this.heap.release(start)
    this.starts.clear()
  }

  private allocate<T extends NumberArray>(type: ArrayType<T>, length: number, zeroed: boolean): T {
    const start = this.heap.allocate(length * type.BYTES_PER_ELEMENT, zeroed)
    this.starts.add(start)
    return new type(this.heap.buffer, start, length)
  }
}
