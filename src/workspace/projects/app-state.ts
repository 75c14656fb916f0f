import { basename, dirname } from 'node:path'
import * as z from 'zod'
import { makeFolder } from '../../formats/files'
import { parseJson } from '../../formats/text/json'
import { parseTextFile } from '../../formats/text/text'
import { Serial } from '../serial'
import { inside } from './confine'
import { writeJson } from './disk'
import { preferences } from './schemas'

const schema = z.object({
  /** Project folders, the last opened first. Those in the projects folder go by name, so that it can be moved. */
  recent: z.array(z.string()).catch([]),
  preferences: preferences.catch({ theme: 'system' }),
})

type State = z.infer<typeof schema>

/** What outlasts a project. It is a convenience, so a file that cannot be read or written stops nothing. */
export class AppState {
  private readonly writes = new Serial()

  private constructor(
    private readonly file: string,
    public value: State,
  ) {}

  static async read(file: string): Promise<AppState> {
    const value = await plain(file)
      .then(() => parseTextFile(file, (text) => schema.parse(parseJson(text))))
      .catch(() => schema.parse({}))
    return new AppState(file, value)
  }

  update(changes: Partial<State>): Promise<void> {
    this.value = { ...this.value, ...changes }
    const saving = this.writes.run(async () => {
      await makeFolder(dirname(this.file))
      await writeJson(await plain(this.file), this.value)
    })
    return saving.catch(() => undefined)
  }
}

function plain(file: string): Promise<string> {
  return inside(dirname(file), basename(file))
}
