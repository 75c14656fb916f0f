import type { Item } from '../../workspace/api'
import { api } from '../connection'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { firstInput } from '../viewer/layer-names'

export async function swapViews(item: Item): Promise<void> {
  await api.swapViews(useProjects().id, item.id)
  useView().changeItem({ layer: firstInput(item) }, item.id)
}
