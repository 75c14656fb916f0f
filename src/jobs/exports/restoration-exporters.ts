import { encodePng } from '../../formats/codecs/png-encode'
import { encodeTiff } from '../../formats/codecs/tiff-encode'
import { requireRunLayer } from '../run-folder/layers'
import type { Exporter } from './exporter'
import type { RESTORATION_FORMATS } from './restoration-formats'

export const RESTORATION_EXPORTERS: Record<keyof typeof RESTORATION_FORMATS, Exporter> = {
  png: async ({ run }) => ({ data: encodePng(await requireRunLayer(run, 'restored')) }),
  tiff: async ({ run }) => ({ data: await encodeTiff(await requireRunLayer(run, 'restored')) }),
}
