import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { Project, ProjectEntry } from '../../workspace/api'
import { api, connection } from '../connection'
import { useUndoable } from './undoable'
import { keepUnchanged } from './unchanged'

/** The open project, and the list of the others. */
export const useProjects = defineStore('projects', () => {
  const current = shallowRef<Project>()
  const entries = shallowRef<readonly ProjectEntry[]>([])
  const id = computed(() => current.value?.id ?? '')
  const writable = computed(() => current.value !== undefined && !current.value.readOnly)

  async function list(): Promise<void> {
    entries.value = await api.listProjects()
  }

  async function resume(last: string | undefined): Promise<void> {
    await list()
    if (last) await open(last)
  }

  async function open(project: string): Promise<void> {
    current.value = await api.openProject(project)
  }

  async function create(name: string): Promise<void> {
    current.value = await api.createProject(name)
  }

  /** The open project's id. The first drop needs no question about a name. */
  async function ensureOpen(): Promise<string> {
    if (!current.value) await create('Untitled')
    return id.value
  }

  async function choose(): Promise<void> {
    current.value = (await api.chooseProject()) ?? current.value
  }

  async function duplicate(project: string): Promise<void> {
    current.value = await api.duplicateProject(project)
  }

  async function remove({ id: project, name }: Pick<Project, 'id' | 'name'>): Promise<void> {
    const token = await api.deleteProject(project)
    const wasOpen = project === id.value
    if (wasOpen) current.value = undefined
    useUndoable().record(`Deleted “${name}”`, [token], () => wasOpen && open(project))
  }

  function update(project: Project): void {
    if (project.id !== current.value?.id) return
    const { items, runs } = current.value
    current.value = { ...project, items: keepUnchanged(items, project.items), runs: keepUnchanged(runs, project.runs) }
  }

  connection.on('project', update)
  connection.on('projects', list)
  connection.on('connection', (state) => state === 'restored' && resume(current.value?.id))
  return { current, entries, id, writable, list, resume, open, create, ensureOpen, choose, duplicate, remove }
})
