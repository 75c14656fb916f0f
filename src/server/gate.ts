import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

export const LOOPBACK = '127.0.0.1'

type Verdict = { readonly path: string } | { readonly refusal: string }

/** Decides which requests come from the page at the printed address. */
export class Gate {
  /** It is the first step of every path, and not a cookie, which a browser would send to every port of this machine. */
  readonly token = randomBytes(24).toString('hex')

  /** `path` is what follows the token. */
  admit({ headers: { host = '', origin }, url = '', socket }: IncomingMessage, needsOrigin: boolean): Verdict {
    // Any other name may be a site that has pointed its own name at this machine. Browsers leave port 80 unsaid.
    const port = socket.localPort === 80 ? '' : `:${socket.localPort}`
    if (host !== LOOPBACK + port && host !== `localhost${port}`) return { refusal: 'The host name is not this server.' }
    if ((needsOrigin || origin !== undefined) && origin !== `http://${host}`)
      return { refusal: 'Requests from other sites are refused.' }
    const prefix = Buffer.from(`/${this.token}/`)
    const given = Buffer.from(url).subarray(0, prefix.length)
    if (given.length !== prefix.length || !timingSafeEqual(given, prefix))
      return { refusal: 'Open the whole address that `tmcm serve` printed, with its last slash.' }
    return { path: url.slice(prefix.length).split('?')[0] }
  }
}
