import { join } from 'node:path'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { scratchFolder } from '../support/cli'
import { eventually, pairSources, pictureSources } from '../support/workbench'
import { launchApp } from './support/app'
import { describeUnderElectron } from './support/screen'

describeUnderElectron('the utility processes', () => {
  // Electron refuses a message that holds a view of shared memory, such as the solver's. Node does not.
  test('send all of a run to the page, for each task and preset', async () => {
    const { api, projectWith, finish, progress } = await launchApp()
    for (const task of ['stereo', 'denoise'])
      for (const preset of ['standard', 'paper']) {
        const { project, item } = await projectWith(task === 'stereo' ? pairSources() : pictureSources())
        const request = { task, settings: { preset } }
        const run = (await finish(project, item, request)).id
        expect(progress.at(-1).frame).toBeGreaterThan(0)

        const layers = await api.listLayers(project, { item, run })
        const pictures = await Promise.all([
          ...layers.map((name) => api.getLayer(project, { item, run }, name)),
          ...(layers.includes('segments') ? [api.previewSegments(project, item, request)] : []),
          api.getThumbnail(project, { item, run }, 32),
        ])
        expect(pictures.filter(({ data }) => !data.length)).toEqual([])
        expect((await api.probe(project, run, 20, 10)).curve.costs.length).toBeGreaterThan(1)
        expect((await api.inspectCliques(project, run, 20, 10))[0].members).toBeInstanceOf(Int32Array)
        if (task === 'stereo') expect((await api.getPointCloud(project, run, 100)).positions).not.toHaveLength(0)
      }
  })

  // Under Electron on Linux, JPEG is read by sharp's WebAssembly build, since the native one clashes with its GLib.
  test('read a dropped JPEG of 12 megapixels, and go on after one is killed', async () => {
    const path = join(scratchFolder(), 'photo.jpg')
    const create = { width: 2000, height: 3000, channels: 3, background: '#c86432' } as const
    await sharp({ create }).extend({ right: 2000, background: '#143cb4' }).jpeg({ quality: 95 }).toFile(path)
    const { api, drop, layer, now, pidsOf } = await launchApp()
    await drop(path)
    await layer('image').waitFor()
    const [{ id }] = await api.listProjects()
    const [item] = now(id).items
    expect(item).toMatchObject({ width: 4000, height: 3000 })

    const [killed] = await pidsOf('TMCM inspector')
    process.kill(killed, 'SIGKILL')
    await eventually(async () => expect(await pidsOf('TMCM inspector')).not.toContain(killed))
    const { data, width } = await api.getThumbnail(id, { item: item.id }, 40)
    const colourAt = (x: number) => [...data.subarray(4 * x, 4 * x + 3)].map((level) => Math.round(level / 10))
    expect([...colourAt(0), ...colourAt(width - 1)]).toEqual([20, 10, 5, 2, 6, 18])
  })
})
