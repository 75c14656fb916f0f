import { InputError } from '../../engine/errors'
import { encodeCorrections } from '../../formats/text/corrections-file'
import { readCorrections } from '../../jobs/inputs/corrections'
import { checkCorrectionsFit, toCorrections } from '../../vision/stereo/corrections/corrections'
import type { CorrectionCalls } from '../api'
import { correctionsName, correctionsOf, withCorrections } from '../projects/corrections'
import type { Parts } from './parts'

export function correctionCalls({ catalog, edits }: Parts): CorrectionCalls {
  return {
    async getCorrections(id, item) {
      const project = await catalog.get(id)
      const file = correctionsOf(project.item(item).files)
      return file ? readCorrections(await project.store.pathOf(file)) : []
    },
    saveCorrections: (id, itemId, given) =>
      edits.run(async () => {
        const project = await catalog.get(id)
        const item = project.item(itemId)
        if (item.kind !== 'pair') throw new InputError(`${item.name} is not a pair, so it has no map to correct.`)
        const corrections = toCorrections(given)
        checkCorrectionsFit(corrections, item)
        const bytes = Buffer.from(encodeCorrections(corrections))
        const file = corrections.length
          ? await project.store.addInput({ name: correctionsName(item.files), bytes })
          : undefined
        await project.changeItem(itemId, (stored) => (stored.files = withCorrections(stored.files, file)))
      }),
  }
}
