<script setup lang="ts">
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui'
import { computed, ref } from 'vue'
import { COLOUR_MAPS, colourTable, type ColourMap } from '../../vision/display/colour-maps'
import type { Scale } from '../painter/painting'
import { useView } from '../state/view'
import type { ItemView } from '../state/view-schema'
import { formatNumber } from '../text/numbers'
import AppButton from '../ui/AppButton.vue'
import NumberInput from '../ui/NumberInput.vue'

const { quantity, scale } = defineProps<{ quantity: string; scale: Scale; unit: string }>()
const view = useView()
const chosen = computed(() => view.scales[quantity] ?? {})
const refused = ref(false)

function gradientOf(map: ColourMap): { background: string } {
  const stops = Array.from(
    { length: 16 },
    (_, i) =>
      `rgb(${colourTable(map)
        .subarray(51 * i, 51 * i + 3)
        .join()})`,
  )
  return { background: `linear-gradient(to right, ${stops.join()})` }
}

function change(patch: ItemView['scales'][string]): void {
  refused.value = false
  view.scales = { ...view.scales, [quantity]: { ...chosen.value, ...patch } }
}

function setRange(low = NaN, high = NaN): void {
  if (Number.isFinite(high - low) && low !== high) change({ range: [low, high] })
  else refused.value = true
}
</script>

<template>
  <PopoverRoot>
    <PopoverTrigger as-child>
      <AppButton variant="quiet" class="legend figure" title="Change the colours and their range">
        <span class="unseen">Colour scale from</span>
        {{ formatNumber(scale.range[0]) }}
        <span class="ramp" :style="gradientOf(scale.map)" />
        <span class="unseen">to</span>
        {{ formatNumber(scale.range[1]) }} {{ unit }}
      </AppButton>
    </PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="colour-editor floating stack" side="top" :side-offset="8" :collision-padding="8">
        <div role="radiogroup" aria-label="Colour map">
          <label v-for="map in COLOUR_MAPS" :key="map" class="colour-choice row">
            <input type="radio" name="colour-map" :checked="map === scale.map" @change="change({ map })" />
            <span class="grow">{{ map }}</span>
            <span class="ramp" :style="gradientOf(map)" />
          </label>
        </div>
        <div class="row">
          <NumberInput
            class="grow"
            aria-label="Low end"
            :model-value="scale.range[0]"
            @update:model-value="setRange($event, scale.range[1])"
          />
          <span class="muted">to</span>
          <NumberInput
            class="grow"
            aria-label="High end"
            :model-value="scale.range[1]"
            @update:model-value="setRange(scale.range[0], $event)"
          />
          <AppButton :disabled="!chosen.range" @click="change({ range: undefined })">Auto</AppButton>
        </div>
        <p v-if="refused" class="hint" role="alert">The ends must be two different numbers.</p>
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style>
.button.legend {
  flex: 0 1 auto;
  min-width: 0;
  padding: 0 8px;
  font-size: var(--small);
  font-weight: 400;
}

.ramp {
  flex: 0 1 auto;
  width: 130px;
  min-width: 24px;
  height: 10px;
  border-radius: 3px;
}

.colour-editor {
  z-index: 10;
  width: 264px;
  padding: 8px 12px 12px;
  outline: none;
}

.colour-choice {
  height: 26px;
  text-transform: capitalize;
  cursor: pointer;
}
</style>
