import type { Engine } from '../engine/engine'
import { createEngine } from '../engine/node-engine'

const KEEP_MS = 2000

let spare: { readonly engine: Engine; readonly threads: number; readonly timer: NodeJS.Timeout } | undefined

function dropSpare(): void {
  clearTimeout(spare?.timer)
  spare?.engine.close()
  spare = undefined
}

function take(threads: number): Engine {
  if (spare?.threads !== threads) return createEngine(threads)
  const { engine, timer } = spare
  clearTimeout(timer)
  spare = undefined
  return engine
}

/** Lends an engine to one call. It is kept for a moment afterwards, so that calls in a loop start no new threads. */
export async function withEngine<T>(threads: number, work: (engine: Engine) => Promise<T>): Promise<T> {
  const engine = take(threads)
  try {
    const result = await work(engine)
    dropSpare()
    spare = { engine, threads, timer: setTimeout(dropSpare, KEEP_MS).unref() }
    return result
  } catch (error) {
    engine.close()
    throw error
  }
}

/** The array, or a copy if it lies in an engine's memory, which it would keep alive and see overwritten. */
export function own<T extends { readonly buffer: ArrayBufferLike; slice(): unknown }>(array: T): T {
  return array.buffer instanceof SharedArrayBuffer ? (array.slice() as T) : array
}
