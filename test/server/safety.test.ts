import { once } from 'node:events'
import { cpSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { connect } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { describe, expect, it } from 'vitest'
import { WebSocket } from 'ws'
import { startServer } from '../../src/server/server'
import { encode } from '../../src/workspace/client/codec'
import { scratchFolder } from '../support/cli'
import { buildDir } from '../support/paths'
import { writePair } from '../support/scene-files'
import { closedProject, connectTo, contentsOf, editJson, serve, sharedBench, STEREO } from '../support/workbench'

const bench = sharedBench()
const address = () => new URL(bench.url)

async function get(path: string, options = {}) {
  const [response] = await once(request(bench.url, { path, ...options }).end(), 'response')
  return { status: response.statusCode, headers: response.headers, body: await text(response) }
}

describe('the server', () => {
  it('serves the window at its address, under a strict policy', async () => {
    const { status, headers, body } = await get(address().pathname)
    expect(bench.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/)
    expect(status).toBe(200)
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/)
    expect(headers['referrer-policy']).toBe('no-referrer')
    const script = await get(address().pathname + /src="\.\/(.+?)"/.exec(body)[1])
    expect(script.headers['content-type']).toMatch(/javascript/)
  })

  it.runIf(process.platform === 'linux')('listens on 127.0.0.1 alone', async () => {
    const [error] = await once(connect(Number(address().port), '127.0.0.2'), 'error')
    expect(error.code).toBe('ECONNREFUSED')
  })

  it('refuses a request without the token, or with another host, origin or method', async () => {
    const { pathname, port } = address()
    const answers = await Promise.all([
      get('/'),
      get('/index.html'),
      get(`/${'0'.repeat(48)}/`),
      get(pathname, { headers: { host: `other.example:${port}` } }),
      get(pathname, { headers: { origin: 'http://127.0.0.1:1' } }),
      get(pathname, { method: 'POST' }),
    ])
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403, 405])
    expect(JSON.stringify(answers)).not.toContain(pathname)
  })

  it.each(['../main/cli.js', '..%2fmain%2fcli.js', '%2e%2e/main/cli.js', '%00', '%zz', 'assets'])(
    'serves no file for %s',
    async (path) => expect((await get(address().pathname + path)).status).toBe(404),
  )

  it('opens a socket only for its own page', async () => {
    const { origin, host, pathname } = address()
    for (const [path, options] of [
      [`${pathname}socket`, {}],
      [`${pathname}socket`, { origin: 'http://other.example' }],
      [`${pathname}socket`, { origin: 'http://other.example', headers: { host: 'other.example' } }],
      ['/socket', { origin }],
    ]) {
      const [error] = await once(new WebSocket(`ws://${host}${path}`, options), 'error')
      expect(error.message).toMatch(/403/)
    }
  })

  it('says in one line that its port is taken', async () => {
    const starting = startServer({
      buildFolder: buildDir,
      projectsFolder: scratchFolder(),
      port: Number(address().port),
    })
    await expect(starting).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(/is in use/) })
  })
})

describe('a call', () => {
  it.each([
    ['createProject', [7], /createProject was refused at argument 0/],
    ['createProject', [' '], /a name cannot be empty/],
    ['listProjects', ['extra'], /listProjects was refused/],
    ['saveMask', ['p', 'i', [1, 2]], /argument 2/],
    ['probe', ['p', 'r', NaN, 0], /argument 2/],
    ['saveView', ['p', 'x'.repeat(2e6)], /too large/],
    ['startRun', ['p', 'i', { ...STEREO, out: 'elsewhere' }], /argument 2/],
    ['openProject', ['..'], /no such project/],
    ['constructor', [], /no call "constructor"/],
    ['chooseProject', [], /Only the desktop/],
  ])('%s is refused (case %#)', async (name, given, message) => {
    await expect(bench.api.$call(name, ...given)).rejects.toThrow(message)
  })

  it('that is no message closes its own socket, and no other', async () => {
    const { socket, api } = await connectTo(bench.url)
    for (const message of [null, { t: 's', i: 'x' }, { t: 'q', i: 'x', m: 'listProjects', a: 5 }])
      socket.send(encode(message))
    expect(await api.listSamples()).toHaveLength(3)
    socket.send('hello')
    expect((await once(socket, 'close'))[0]).toBe(1007)
    expect(await bench.api.listSamples()).toHaveLength(3)
  })
})

describe.skipIf(process.platform === 'win32')('no file outside the projects is reached', () => {
  it('by its path', async () => {
    const { id } = await bench.api.createProject('Paths')
    const { left } = writePair(scratchFolder())
    await expect(bench.api.importFiles(id, [{ path: left }])).rejects.toThrow(/dropped or chosen/)
  })

  it('as a linked or a recent project', async () => {
    const { folder } = await closedProject(0)
    const projects = scratchFolder()
    symlinkSync(folder, join(projects, 'Linked'))
    writeFileSync(join(projects, '.workbench.json'), JSON.stringify({ recent: [folder, 'Linked'] }))
    const { api } = await serve(projects)
    expect([await api.listProjects(), (await api.getEnvironment()).lastProject]).toEqual([[], undefined])
  })

  it.each([
    ['an input', ({ items }) => (items[0].files.left.name = '../../../left.png')],
    ["an input's folder", ({ items }) => (items[0].files.left.id = '../..')],
    ['a run', ({ runs }) => Object.assign(runs[0], { id: '../../other', deleted: true })],
  ])('as %s in an edited project.json', async (_, edit) => {
    const projects = scratchFolder()
    const folder = join(projects, 'Edited')
    cpSync(join(import.meta.dirname, '../fixtures/project-v1'), folder, { recursive: true })
    editJson(join(folder, 'project.json'), edit)
    const { api } = await serve(projects)
    await expect(api.openProject((await api.listProjects())[0].id)).rejects.toThrow(/is missing or wrong/)
  })

  it('through an edited run.json, or a link in a run', async () => {
    const { projects, project, item, folder } = await closedProject(3)
    const { left } = writePair(scratchFolder())
    editJson(join(folder, 'runs/0001/run.json'), ({ inputs }) => (inputs.left.path = left))
    rmSync(join(folder, 'runs/0002/energy.csv'))
    symlinkSync(left, join(folder, 'runs/0002/energy.csv'))
    const { api } = await serve(projects)

    const { runs } = await api.openProject(project)
    expect(runs.map(({ state }) => state.message)).toEqual([
      expect.stringMatching(/outside/),
      expect.stringMatching(/link/),
      undefined,
    ])
    await expect(api.exportRun(project, '0002', 'log')).rejects.toThrow(/no result/)
    // Also when it is edited while the project is open.
    editJson(join(folder, 'runs/0003/run.json'), ({ inputs }) => (inputs.left.path = left))
    await expect(api.getLayer(project, { item, run: '0003' }, 'energy')).rejects.toThrow(/outside/)
  })

  it('through links in place of its folders and files', async () => {
    const { projects, project, item, folder } = await closedProject()
    const outside = scratchFolder()
    writeFileSync(join(folder, 'view.json'), '"private"')
    for (const name of ['inputs', 'runs', 'view.json']) {
      renameSync(join(folder, name), join(outside, name))
      symlinkSync(join(outside, name), join(folder, name))
    }
    mkdirSync(join(outside, 'runs/0002'))
    const before = contentsOf(outside)
    const { api, reaches, close } = await serve(projects)

    expect((await api.openProject(project)).view).toBeNull()
    await expect(api.getLayer(project, { item }, 'left')).rejects.toThrow(/is a link/)
    await expect(api.saveView(project, 1)).rejects.toThrow(/is a link/)
    await reaches(project, await api.startRun(project, item, STEREO), 'damaged')
    expect(readdirSync((await api.duplicateProject(project)).folder).sort()).toEqual(['.lock', 'project.json'])
    await api.deleteItem(project, item)
    await close()
    expect(contentsOf(outside)).toEqual(before)
  })
})
