<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui'
import type { MenuGroups } from './menu'

/** `groups` is asked only while the menu is open. */
const { align = 'start' } = defineProps<{ groups: () => MenuGroups; align?: 'start' | 'end' }>()
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu floating" :align :side-offset="4" :collision-padding="8">
        <template v-for="(group, index) in groups().filter((actions) => actions.length)" :key="index">
          <DropdownMenuSeparator v-if="index" class="menu-rule" />
          <DropdownMenuItem
            v-for="(action, place) in group"
            :key="place"
            class="menu-item row"
            :class="{ danger: action.danger }"
            @select="action.run()"
          >
            <span class="menu-icon"><component :is="action.icon" v-if="action.icon" :size="14" /></span>
            <span class="grow clip">{{ action.label }}</span>
            <span v-if="action.note" class="hint menu-note">{{ action.note }}</span>
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.menu {
  z-index: 30;
  min-width: 200px;
  max-width: 360px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  padding: 4px;
  overflow: auto;
  outline: none;
}

.menu-item {
  height: var(--control);
  padding: 0 10px 0 8px;
  border-radius: var(--radius);
  outline: none;
  cursor: pointer;
}

.menu-item[data-highlighted] {
  background: var(--accent-soft);
}

.menu-item.danger,
.menu-item.danger .menu-icon {
  color: var(--danger);
}

.menu-icon {
  display: flex;
  width: 14px;
  color: var(--text-muted);
}

.menu-note {
  margin-left: 16px;
}

.menu-rule {
  height: 1px;
  margin: 4px -4px;
  background: var(--line);
}
</style>
