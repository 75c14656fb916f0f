<script setup lang="ts">
import type { Score } from '../../workspace/api'
import { formatScore } from './run-facts'

defineProps<{ scores: readonly Score[] }>()
</script>

<template>
  <section class="section stack" aria-label="Scores">
    <h3>Against the truth</h3>
    <table class="table">
      <tbody>
        <tr v-for="score in scores" :key="score.key">
          <th scope="row">{{ score.label }}</th>
          <td class="selectable">{{ formatScore(score) }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>
