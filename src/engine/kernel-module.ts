/** An address in the engine's memory: a byte offset, or an array that the engine allocated. */
export type Pointer = number | ArrayBufferView

/** A WebAssembly module embedded by the build. `Exports` describes its functions. */
export interface KernelModule<Exports> {
  readonly base64: string
  readonly exports?: Exports
}

const compiled = new WeakMap<KernelModule<unknown>, WebAssembly.Module>()

export function compile(module: KernelModule<unknown>): WebAssembly.Module {
  let result = compiled.get(module)
  if (!result) {
    const text = atob(module.base64)
    const bytes = new Uint8Array(text.length)
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
    compiled.set(module, (result = new WebAssembly.Module(bytes)))
  }
  return result
}

export function address(pointer: Pointer): number {
  if (typeof pointer === 'number') return pointer
  if (!(pointer.buffer instanceof SharedArrayBuffer))
    throw new Error('a kernel was given an array from outside the engine')
  return pointer.byteOffset
}
