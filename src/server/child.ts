import { fork } from 'node:child_process'
import type { Child, ChildListener } from '../workspace/host'

export function forkChild(script: string, listener: ChildListener): Child {
  // In a group of its own, so that Ctrl-C reaches the server alone, which then stops its runs in order.
  const child = fork(script, {
    serialization: 'advanced',
    execArgv: [],
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    detached: process.platform !== 'win32',
  })
  let ended = false
  function end(how: string): void {
    if (!ended) listener.onExit(how)
    ended = true
  }
  child.on('message', (message) => listener.onMessage(message))
  child.on('error', (error) => end(`the error "${error.message}"`))
  child.on('exit', (code, signal) => end(signal ? `the signal ${signal}` : `the status ${code}`))
  return {
    pid: child.pid,
    // A message to a dead child is dropped: its exit tells the rest.
    post: (message) => child.send(message as object, () => undefined),
    kill: () => child.kill('SIGKILL'),
  }
}
