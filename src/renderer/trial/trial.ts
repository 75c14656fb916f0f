import { watchDebounced } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Crop, Trial } from '../../workspace/api'
import { api } from '../connection'
import { useForm } from '../settings/form'
import { useProjects } from '../state/projects'
import { useLatest } from '../state/use-latest'
import { useView } from '../state/view'
import { useLayers } from '../viewer/layers'
import { useViewport } from '../viewer/viewport'
import { holds, MOST_TRIED_PIXELS, visibleCrop } from './crop'

const REST_MILLISECONDS = 150

/** The form's settings, tried on the part of a photograph that is in view. It makes no run. */
export const useTrial = defineStore('trial', () => {
  const projects = useProjects()
  const view = useView()
  const form = useForm()
  const layers = useLayers()
  const viewport = useViewport()
  const isOn = computed(() => layers.shown === 'trial')
  const isLarge = computed(() => viewport.image.width * viewport.image.height > MOST_TRIED_PIXELS)
  const subject = computed(() => isOn.value && `${projects.id} ${view.item?.id} ${view.item?.files.image?.id}`)
  const chosen = shallowRef<{ readonly subject: string; readonly crop: Crop }>()

  /** Zooming in on what has been tried needs nothing new. */
  function followView(): void {
    const crop = subject.value && visibleCrop(viewport.camera, viewport.pane, viewport.image)
    if (crop && !(chosen.value?.subject === subject.value && holds(chosen.value.crop, crop)))
      chosen.value = { subject: subject.value as string, crop }
  }

  const version = computed(() => JSON.stringify([chosen.value?.crop, form.request.settings]))
  const { value: tried, error } = useLatest<Trial & { crop: Crop; version: string }>(() => {
    if (!chosen.value || chosen.value.subject !== subject.value) return undefined
    const [project, item, { crop }, { request }, asked] = [
      projects.id,
      view.item!.id,
      chosen.value,
      form,
      version.value,
    ]
    const load = (): Promise<Trial & { crop: Crop; version: string }> =>
      api.tryOnCrop(project, item, request, crop).then((trial) => ({ ...trial, crop, version: asked }))
    return { subject: chosen.value.subject, version: asked, load }
  })
  const isStale = computed(() => !error.value && tried.value?.version !== version.value)

  // Noise cannot be judged in a picture that is shrunk to fit.
  watch(isOn, (on) => on && isLarge.value && viewport.magnification < 1 && viewport.showActualPixels())
  watchDebounced([subject, () => viewport.camera, () => viewport.pane], followView, {
    debounce: REST_MILLISECONDS,
    immediate: true,
  })
  return { isOn, isLarge, tried, error, isStale }
})
