import { fork } from 'node:child_process'
import type { Readable } from 'node:stream'
import { deserialize } from 'node:v8'
import type { Child, ChildListener } from '../workspace/host'

const LENGTH_BYTES = 4

/** Messages go to the child by Node's channel, and come back by the pipe after it: see `parentChannel`. */
export function forkChild(script: string, listener: ChildListener): Child {
  // In a group of its own, so that Ctrl-C reaches the server alone, which then stops its runs in order.
  const child = fork(script, {
    serialization: 'advanced',
    execArgv: [],
    stdio: ['ignore', 'inherit', 'inherit', 'ipc', 'pipe'],
    detached: process.platform !== 'win32',
  })
  let ended = false
  function end(how: string): void {
    if (!ended) listener.onExit(how)
    ended = true
  }
  // With no file descriptors left there is no pipe, and the error follows.
  const replies = child.stdio?.[4] as Readable | undefined
  replies?.on('data', messageReader(listener.onMessage)).on('error', () => child.kill('SIGKILL'))
  child.on('error', (error) => end(`the error "${error.message}"`))
  child.on('close', (code, signal) => end(signal ? `the signal ${signal}` : `the status ${code}`))
  return {
    pid: child.pid,
    // A message to a dead child is dropped: its exit tells the rest.
    post: (message) => child.send(message as object, () => undefined),
    kill: () => child.kill('SIGKILL'),
  }
}

/** Takes a stream's chunks, in which each message follows its length, however they were cut. */
export function messageReader(onMessage: (message: unknown) => void): (chunk: Buffer) => void {
  let part = Buffer.alloc(LENGTH_BYTES)
  let filled = 0
  let isLength = true
  return (chunk) => {
    for (let at = 0; at < chunk.length;) {
      const copied = chunk.copy(part, filled, at)
      at += copied
      filled += copied
      if (filled < part.length) return
      const whole = part
      part = Buffer.alloc(isLength ? whole.readUInt32LE() : LENGTH_BYTES)
      filled = 0
      isLength = !isLength
      if (isLength) onMessage(deserialize(whole))
    }
  }
}
