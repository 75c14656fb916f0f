import { app, protocol, session } from 'electron'
import { readPageFile } from '../workspace/page'

const SCHEME = 'app'
export const PAGE_URL = `${SCHEME}://workbench/`

/** A scheme of its own gives the page headers and an origin, and none of the reach of `file:`. Before `ready` only. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
}

/** Serves the built window, and keeps every page from leaving it or asking for more. */
export function confinePages(rendererFolder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, status, headers } = await readPageFile(rendererFolder, new URL(url).pathname.slice(1))
    return new Response(body, { status, headers })
  })
  session.defaultSession.setPermissionRequestHandler((_page, _permission, answer) => answer(false))
  session.defaultSession.setPermissionCheckHandler(() => false)
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  })
}
