import { createBirpc, type BirpcReturn } from 'birpc'
import { withError } from '../client/errors'
import type { Child, Host } from '../host'
import type { Requests } from './requests'

const IDLE_MILLISECONDS = 5 * 60_000

type Answer<Name extends keyof Requests> = Awaited<ReturnType<Requests[Name]>>

/** An inspector process, started when it is needed: again after it has died, or was ended to give back its memory. */
export class Inspector {
  private running?: { readonly child: Child; readonly rpc: BirpcReturn<Requests> }
  private pending = 0
  private idle?: NodeJS.Timeout
  private closed = false

  constructor(private readonly spawn: Host['spawn']) {}

  async ask<Name extends keyof Requests>(name: Name, ...given: Parameters<Requests[Name]>): Promise<Answer<Name>> {
    if (this.closed) throw new Error('The workbench is closing.')
    clearTimeout(this.idle)
    this.running ??= this.start()
    this.pending++
    try {
      return (await this.running.rpc.$call(name, ...given)) as Answer<Name>
    } finally {
      if (--this.pending === 0) this.idle = setTimeout(() => this.end(), IDLE_MILLISECONDS).unref()
    }
  }

  close(): void {
    this.closed = true
    this.end()
  }

  private end(): void {
    this.running?.child.kill()
    this.running = undefined
  }

  private start(): NonNullable<Inspector['running']> {
    let receive: (message: unknown) => void
    const rpc = createBirpc<Requests>(
      {},
      {
        post: (message) => child.post(message),
        on: (listener) => void (receive = listener),
        deserialize: withError,
        timeout: -1,
      },
    )
    const child: Child = this.spawn('inspector', {
      onMessage: (message) => receive(message),
      onExit: (how) => {
        if (this.running?.child === child) this.running = undefined
        rpc.$close(new Error(`The process that reads files ended with ${how}. Try again.`))
      },
    })
    return { child, rpc }
  }
}
