import { api } from '../connection'
import { painter } from '../painter/painter'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { toImage } from '../viewer/camera'
import { useComparison } from '../viewer/comparison'
import { describeLayer, isRunLayer } from '../viewer/layer-names'
import { useLayers } from '../viewer/layers'
import { useSheets } from '../viewer/sheets'
import { useViewport } from '../viewer/viewport'
import { deliver } from './deliver'

/** The whole of each layer on show, at the input's size. */
function paintSheets(): Promise<Blob> {
  const [{ shown }, { camera, pane, image }] = [useSheets(), useViewport()]
  if (shown.length === 0) throw new Error('There is nothing on show yet.')
  const wipe =
    useComparison().mode === 'wipe' ? toImage(camera, pane, { x: useView().wipe * pane.width, y: 0 }).x : undefined
  return painter.photograph(
    shown.map(({ painting }) => painting),
    { width: image.width, height: image.height },
    wipe,
  )
}

/** Saves what the viewer shows as a PNG, in its colours and with any comparison. */
export async function exportView(): Promise<void> {
  const [project, { item }, { shown, run }, { mode }] = [useProjects().id, useView(), useLayers(), useComparison()]
  const label = mode === 'cloud' ? '3D' : mode === 'single' ? describeLayer(shown!, item).label : mode
  const target = { item: item!.id, ...(run && (mode !== 'single' || isRunLayer(shown!)) && { run: run.id }) }
  const png = await (useViewport().photographCloud ?? paintSheets)()
  deliver(await api.exportPicture(project, target, label, new Uint8Array(await png.arrayBuffer())))
}
