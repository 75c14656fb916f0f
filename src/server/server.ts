import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer, type IncomingMessage, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { WebSocketServer, type WebSocket } from 'ws'
import { decode, encode } from '../workspace/client/codec'
import { openEndpoint } from '../workspace/endpoint'
import { PROJECTS_FOLDER_NAME } from '../workspace/host'
import { readPageFile, refusal, type PageFile } from '../workspace/page'
import { Workspace } from '../workspace/workspace'
import { forkChild } from './child'
import { Gate, LOOPBACK } from './gate'

const LARGEST_MESSAGE_BYTES = 2 ** 31 - 1
const INVALID_DATA = 1007

interface ServerOptions {
  /** Holds `main` and `renderer`, and lies beside `resources`. */
  readonly buildFolder: string
  readonly projectsFolder?: string
  /** Any free one, when it is absent or 0. */
  readonly port?: number
}

interface RunningServer {
  /** The address to open, with its token. */
  readonly url: string
  readonly projectsFolder: string
  /** The processes that are solving now. */
  workerPids(): number[]
  /** Stops the runs, each of which keeps its best labeling so far, and lets go of the projects. */
  close(): Promise<void>
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { buildFolder, port = 0 } = options
  const projectsFolder = resolve(options.projectsFolder ?? defaultProjectsFolder())
  const workspace = await Workspace.start({
    projectsFolder,
    stateFile: join(projectsFolder, '.workbench.json'),
    samplesFolder: join(buildFolder, '../resources/samples'),
    spawn: (program, listener) => forkChild(join(buildFolder, 'main', `${program}.js`), listener),
  })
  const gate = new Gate()
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE_BYTES })

  async function fileFor(request: IncomingMessage): Promise<PageFile> {
    const verdict = gate.admit(request, false)
    if ('refusal' in verdict) return refusal(403, verdict.refusal)
    if (request.method !== 'GET' && request.method !== 'HEAD') return refusal(405, 'Only GET is served.')
    return readPageFile(join(buildFolder, 'renderer'), verdict.path)
  }

  const server = createServer(async (request, response) => {
    const { status, headers, body } = await fileFor(request)
    response.writeHead(status, headers).end(body)
  })
  server.on('upgrade', (request, stream, head) => {
    const verdict = gate.admit(request, true)
    if ('path' in verdict && verdict.path === 'socket')
      return sockets.handleUpgrade(request, stream, head, (socket) => serve(workspace, socket))
    stream.on('error', () => stream.destroy())
    stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy())
  })
  await listen(server, port)

  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${gate.token}/`,
    projectsFolder,
    workerPids: () => workspace.workerPids(),
    async close() {
      for (const socket of sockets.clients) socket.terminate()
      server.close().closeAllConnections()
      await workspace.close()
    },
  }
}

function defaultProjectsFolder(): string {
  const documents = join(homedir(), 'Documents')
  return join(existsSync(documents) ? documents : homedir(), PROJECTS_FOLDER_NAME)
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening')
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be used'
    throw Object.assign(new Error(`port ${port} ${cause}; choose another`, { cause: error }), { name: 'InputError' })
  }
}

function serve(workspace: Workspace, socket: WebSocket): void {
  const endpoint = openEndpoint(workspace, (message) => socket.send(encode(message)))
  socket.on('message', (data: Buffer) => {
    try {
      endpoint.receive(decode(data))
    } catch {
      socket.close(INVALID_DATA, 'The message is damaged.')
    }
  })
  socket.on('error', () => socket.terminate())
  socket.on('close', () => endpoint.close())
}
