// Makes Node's file functions behave as they do on Windows, in every process that is started with `--import` of this
// file. WINDOWS_DISK names the behaviour:
//   onedrive   a listing calls every entry a link, though `lstat` does not
//   scanner    each rename and removal is refused twice before it works
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'

function asLinks(entries) {
  const link = { isFile: () => false, isDirectory: () => false, isSymbolicLink: () => true }
  return entries.map((entry) => (entry instanceof fs.Dirent ? Object.assign(entry, link) : entry))
}

const refusals = new Map()

function refuseTwice(syscall, path) {
  const count = (refusals.get(path) ?? 0) + 1
  refusals.set(path, count % 3)
  if (count === 3) return
  const code = count === 1 ? 'EPERM' : 'EBUSY'
  throw Object.assign(new Error(`${code}: ${syscall} '${path}'`), { code, syscall, path })
}

if (process.env.WINDOWS_DISK === 'onedrive') {
  const [{ readdirSync }, { readdir }] = [fs, fs.promises]
  fs.readdirSync = (...args) => asLinks(readdirSync(...args))
  fs.promises.readdir = async (...args) => asLinks(await readdir(...args))
} else
  for (const name of ['rename', 'rm']) {
    const [atOnce, later] = [fs[`${name}Sync`], fs.promises[name]]
    fs[`${name}Sync`] = (...args) => (refuseTwice(name, args[0]), atOnce(...args))
    fs.promises[name] = async (...args) => (refuseTwice(name, args[0]), later(...args))
  }
syncBuiltinESMExports()
