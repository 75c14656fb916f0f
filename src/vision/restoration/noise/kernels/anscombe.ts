// A stabiliser is (gain, dark, lowest, slope): the level v of 255 counts (v - dark) / gain photons, and becomes
// (anscombe(photons) - lowest) / slope.
import { at, put } from '../../kernels/memory'

/** The transform of no photons. Below it the transform goes on in a straight line, so that it can be undone. */
const ROOT: f32 = 1.2247449

export function anscombe(photons: f32): f32 {
  return photons > 0 ? 2 * sqrt<f32>(photons + 0.375) : ROOT + (2 * photons) / ROOT
}

export function stabiliseRow(
  task: i32,
  _thread: i32,
  planes: usize,
  width: i32,
  white: f32,
  gain: f32,
  dark: f32,
  lowest: f32,
  slope: f32,
): void {
  const unit: f32 = white / 255
  for (let i = task * width; i < (task + 1) * width; i++)
    put(planes, i, (unit * (anscombe((at(planes, i) / unit - dark) / gain) - lowest)) / slope)
}

/**
 * The level that a stabilised one stands for. The mean of roots is less than the root of the mean, so what has lost its
 * noise needs the unbiased inverse of Makitalo and Foi (2011). The stabiliser's fifth number is the share that was lost.
 */
export function unstabilised(level: f32, stabiliser: usize): f32 {
  const root = at(stabiliser, 2) + at(stabiliser, 3) * level
  let photons: f32 = ((root - ROOT) * ROOT) / 2
  if (root > ROOT) {
    const bias: f32 = 0.25 + (0.25 * ROOT + (-1.375 + (0.625 * ROOT) / root) / root) / root
    photons = (root * root) / 4 - 0.375 + at(stabiliser, 4) * bias
  }
  return at(stabiliser, 1) + at(stabiliser, 0) * photons
}
