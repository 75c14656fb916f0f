<script setup lang="ts">
import 'uplot/dist/uPlot.min.css'
import { useElementSize } from '@vueuse/core'
import uPlot from 'uplot'
import { computed, onBeforeUnmount, useTemplateRef, watch } from 'vue'
import { useEnvironment } from '../state/environment'
import { alignCurves, type Curve } from './curves'
import { plotOptions } from './plot-options'

/** A logarithmic axis has no 0, so earlier steps are drawn at this time. */
const EARLIEST_SECONDS = 0.001

const { curves, compact, logTime } = defineProps<{ curves: readonly Curve[]; compact?: boolean; logTime?: boolean }>()
/** The values of the curves under the pointer, while it is over the plot. */
const emit = defineEmits<{ point: [values: readonly (number | null | undefined)[] | undefined] }>()
const environment = useEnvironment()
const host = useTemplateRef('host')
const { width, height } = useElementSize(host)
let plot: uPlot | undefined

const data = computed(() =>
  alignCurves(
    logTime
      ? curves.map((curve) => ({ ...curve, seconds: curve.seconds.map((time) => Math.max(time, EARLIEST_SECONDS)) }))
      : curves,
  ),
)
const appearance = computed(() =>
  JSON.stringify([environment.dark, logTime, curves.map(({ label, colour, dashed }) => [label, colour, dashed])]),
)

function reportCursor({ cursor: { idx }, data: [, ...series] }: uPlot): void {
  emit('point', idx == null ? undefined : series.map((values) => values[idx]))
}

function create(): void {
  plot?.destroy()
  if (!host.value) return
  const options = plotOptions(host.value, curves, { compact, logTime })
  const size = { width: width.value, height: height.value }
  plot = new uPlot({ ...options, ...size, hooks: { setCursor: [reportCursor] } }, data.value, host.value)
}

watch([host, appearance], create, { flush: 'post' })
watch(data, () => plot?.series.length === data.value.length && plot.setData(data.value), { flush: 'post' })
watch([width, height], () => plot?.setSize({ width: width.value, height: height.value }))
onBeforeUnmount(() => plot?.destroy())
</script>

<template>
  <div ref="host" class="energy-plot" role="img" aria-label="Energy against time" />
</template>

<style>
.energy-plot {
  position: relative;
  overflow: hidden;
}

.energy-plot .uplot {
  position: absolute;
}

.energy-plot .u-select {
  background: color-mix(in srgb, var(--accent) 16%, transparent);
}

.energy-plot .u-hz .u-cursor-x {
  border-right: 1px solid var(--line-strong);
}
</style>
