// Writes an image and reads it back, in a process of its own. Prints the samples, and the builds of sharp that were loaded.
import { createRequire } from 'node:module'
import { encodePng } from '../../../src/formats/codecs/png-encode'
import { encodeTiff } from '../../../src/formats/codecs/tiff-encode'
import { decodeImage } from '../decode-image'

const [format, electron] = process.argv.slice(2)
if (electron) Object.assign(process.versions, { electron })
const image = { width: 2, height: 1, channels: 1, data: Uint16Array.of(1, 40_000) }
const { data } = await decodeImage(format === 'png' ? encodePng(image) : await encodeTiff(image))
const modules = Object.keys(createRequire(import.meta.url).cache)
const builds = modules.flatMap((path) => /sharp-(wasm32|linux|darwin|win)/.exec(path)?.[1] ?? [])
console.log(String(data), ...new Set(builds))
