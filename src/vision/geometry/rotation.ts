import type { Matrix } from './calibration'

type Vector = readonly number[]

const AXES = [0, 1, 2]

export function transpose(matrix: Matrix): Matrix {
  return AXES.flatMap((row) => AXES.map((column) => matrix[3 * column + row]))
}

export function transform(matrix: Matrix, [x, y, z]: Vector): Vector {
  return AXES.map((row) => matrix[3 * row] * x + matrix[3 * row + 1] * y + matrix[3 * row + 2] * z)
}

export function multiply(first: Matrix, second: Matrix): Matrix {
  const product: number[] = []
  for (let row = 0; row < 9; row += 3)
    for (let column = 0; column < 3; column++)
      product.push(
        first[row] * second[column] + first[row + 1] * second[column + 3] + first[row + 2] * second[column + 6],
      )
  return product
}

/** Rodrigues' formula. The axis may have any length; with none there is no rotation. */
export function rotationAbout(axis: Vector, angle: number): Matrix {
  const length = Math.hypot(...axis)
  const [x, y, z] = axis.map((part) => (length ? part / length : 0))
  const cross = [0, -z, y, z, 0, -x, -y, x, 0]
  const twice = multiply(cross, cross)
  return cross.map((entry, i) => (i % 4 ? 0 : 1) + Math.sin(angle) * entry + (1 - Math.cos(angle)) * twice[i])
}

/** Half of a rotation by less than 180 degrees. */
export function halve(rotation: Matrix): Matrix {
  const axis = [rotation[7] - rotation[5], rotation[2] - rotation[6], rotation[3] - rotation[1]]
  return rotationAbout(axis, Math.atan2(Math.hypot(...axis), rotation[0] + rotation[4] + rotation[8] - 1) / 2)
}
