// Robust plane fitting: random sample consensus (Fischler and Bolles, 1981), then least squares on the inliers.
/** z = level + perX x + perY y. */
export interface PlaneFit {
  readonly level: number
  readonly perX: number
  readonly perY: number
}

/** The first `count` entries of each array are the points. */
export interface Points {
  readonly x: Float64Array
  readonly y: Float64Array
  readonly z: Float64Array
  count: number
}

/** Trial planes are judged on no more points than this. */
const JUDGES = 128
/** Keeps the slope near 0 in a direction in which the points hardly spread, in squared units of x and y. */
const RIDGE = 2

export function blankPoints(capacity: number): Points {
  const [x, y, z] = [0, 1, 2].map(() => new Float64Array(capacity))
  return { x, y, z, count: 0 }
}

export function residual({ level, perX, perY }: PlaneFit, { x, y, z }: Points, i: number): number {
  return z[i] - level - perX * x[i] - perY * y[i]
}

function planeThrough({ x, y, z }: Points, a: number, b: number, c: number): PlaneFit {
  const determinant = (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a])
  if (Math.abs(determinant) < 1) return { level: z[a], perX: 0, perY: 0 }
  const perX = ((z[b] - z[a]) * (y[c] - y[a]) - (z[c] - z[a]) * (y[b] - y[a])) / determinant
  const perY = ((x[b] - x[a]) * (z[c] - z[a]) - (x[c] - x[a]) * (z[b] - z[a])) / determinant
  return { level: z[a] - perX * x[a] - perY * y[a], perX, perY }
}

/** Least squares over the points within `tolerance` of the plane. */
export function refit(plane: PlaneFit, points: Points, tolerance: number): PlaneFit {
  const { x, y, z, count } = points
  let [n, su, sv, sz, uu, uv, vv, uz, vz] = [0, 0, 0, 0, 0, 0, 0, 0, 0]
  for (let i = 0; i < count; i++) {
    if (Math.abs(residual(plane, points, i)) > tolerance) continue
    const u = x[i] - x[0]
    const v = y[i] - y[0]
    n++
    su += u
    sv += v
    sz += z[i]
    uu += u * u
    uv += u * v
    vv += v * v
    uz += u * z[i]
    vz += v * z[i]
  }
  if (!n) return plane
  uu += RIDGE - (su * su) / n
  vv += RIDGE - (sv * sv) / n
  uv -= (su * sv) / n
  uz -= (su * sz) / n
  vz -= (sv * sz) / n
  const perX = (vv * uz - uv * vz) / (uu * vv - uv * uv)
  const perY = (uu * vz - uv * uz) / (uu * vv - uv * uv)
  return { level: (sz - perX * su - perY * sv) / n - perX * x[0] - perY * y[0], perX, perY }
}

/** The plane that most of the points lie within `tolerance` of, by random trials and then least squares. */
export function fitPlane(points: Points, tolerance: number, trials: number, random: () => number): PlaneFit {
  const pick = (): number => Math.floor(random() * points.count)
  const step = Math.ceil(points.count / JUDGES)
  let best = planeThrough(points, 0, 0, 0)
  let lowest = Infinity
  for (let trial = 0; trial < trials; trial++) {
    const plane = planeThrough(points, pick(), pick(), pick())
    let loss = 0
    for (let i = 0; i < points.count && loss < lowest; i += step)
      loss += Math.min(Math.abs(residual(plane, points, i)), tolerance)
    if (loss >= lowest) continue
    best = plane
    lowest = loss
  }
  return refit(refit(best, points, tolerance), points, tolerance)
}
