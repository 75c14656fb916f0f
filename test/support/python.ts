import { execFileSync, spawnSync } from 'node:child_process'
import { describe } from 'vitest'

/** Debian's packages are seen by its own Python, which need not be the first on the path. */
const python = ['/usr/bin/python3', 'python3'].find((command) => {
  const probe = 'import importlib.util as u; assert all(map(u.find_spec, ["cv2", "skimage", "PIL", "tifffile"]))'
  return spawnSync(command, ['-c', probe]).status === 0
})

/** A suite that checks us against OpenCV, NumPy and scikit-image. Without them it is skipped, and says so. */
export function describeWithPython(name: string, suite: () => void) {
  if (!python && process.env.CI) throw new Error(`"${name}" cannot be skipped in CI, and Python's packages are missing`)
  if (python) return describe(name, suite)
  console.warn(`Skipped "${name}": it needs Python with OpenCV and scikit-image (python3-opencv, python3-skimage).`)
  return describe.skip(name, (test) => test('needs Python', suite))
}

/** Runs a script in a folder, with `json`, `np` and `cv2` imported, and returns what it leaves in `result`. */
export function runPython(folder: string, script: string) {
  const input = `import json, cv2, numpy as np\nresult = None\n${script}\nprint(json.dumps(result, default=lambda a: a.tolist()))`
  return JSON.parse(execFileSync(python!, ['-'], { cwd: folder, input, encoding: 'utf8', maxBuffer: 1 << 28 }))
}
