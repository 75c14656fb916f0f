import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { inside } from './projects/confine'

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' blob: data:",
  "font-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
])

export interface PageFile {
  readonly status: number
  readonly headers: Record<string, string>
  readonly body: Uint8Array<ArrayBuffer> | string
}

/** One file of the built window, with the headers that confine it. `path` is as in a URL, with no leading slash. */
export async function readPageFile(rendererFolder: string, path: string): Promise<PageFile> {
  try {
    const file = await inside(rendererFolder, decodeURIComponent(path) || 'index.html')
    return answer(200, TYPES.get(extname(file)) ?? 'application/octet-stream', await readFile(file))
  } catch {
    return refusal(404, 'There is no such file.')
  }
}

export function refusal(status: number, reason: string): PageFile {
  return answer(status, 'text/plain; charset=utf-8', `${reason}\n`)
}

function answer(status: number, type: string, body: PageFile['body']): PageFile {
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': POLICY,
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Cache-Control': 'no-store',
  }
  return { status, headers, body }
}
