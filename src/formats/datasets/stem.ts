import { extname } from 'node:path'

export function stemOf(name: string): string {
  return name.slice(0, name.length - extname(name).length)
}
