/**
 * One task for each row of the planes: 256 costs for each sample, (level - label)^2, or 0 where it is missing.
 * With `locked`, a known sample's other labels cost the most that 16 bits can hold.
 */
export function squaredCosts(
  task: i32,
  _thread: i32,
  planes: usize,
  missing: usize,
  width: i32,
  gain: f32,
  locked: i32,
  costs: usize,
): void {
  for (let sample = <usize>(task * width); sample < <usize>((task + 1) * width); sample++) {
    const known = i16x8.splat(load<u8>(missing + sample) ? 0 : -1)
    const level = i16x8.splat(<i16>nearest(gain * load<f32>(planes + 4 * sample)))
    let difference = i16x8.sub(i16x8(0, 1, 2, 3, 4, 5, 6, 7), level)
    for (let to = costs + 512 * sample, end = to + 512; to < end; to += 16) {
      const cost = locked ? i16x8.ne(difference, i16x8.splat(0)) : i16x8.mul(difference, difference)
      v128.store(to, v128.and(cost, known))
      difference = i16x8.add(difference, i16x8.splat(8))
    }
  }
}
