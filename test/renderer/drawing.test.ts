import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Drawing } from '../../src/renderer/mask/drawing'

const rows = ({ width, data }: Drawing) =>
  Array.from(data, (value) => (value ? '#' : '.'))
    .join('')
    .match(new RegExp(`.{${width}}`, 'g'))

test('a stroke has round ends and no gaps, however far the pointer jumps', () => {
  const drawing = new Drawing(9, 5)
  drawing.extend({ x: 1.5, y: 2.5 }, 2, true)
  drawing.extend({ x: 6.5, y: 2.5 }, 2, true)
  expect(rows(drawing)).toEqual(['.........', '.######..', '########.', '.######..', '.........'])
})

test('a stroke off the edge does not wrap round, and one that changes nothing is not remembered', () => {
  const drawing = new Drawing(4, 2)
  drawing.extend({ x: 1, y: 1 }, 9, false)
  expect([drawing.end(), drawing.canUndo]).toEqual([false, false])
  drawing.extend({ x: 3.5, y: 0.5 }, 1, true)
  drawing.extend({ x: 90, y: 0.5 }, 1, true)
  expect(rows(drawing)).toEqual(['...#', '....'])
})

test('undo and redo pass through every earlier mask', () => {
  const point = fc.record({ x: fc.integer({ min: -4, max: 20 }), y: fc.integer({ min: -4, max: 16 }) })
  const stroke = fc.tuple(fc.array(point, { maxLength: 4 }), fc.integer({ min: 1, max: 8 }), fc.boolean())
  const property = fc.property(fc.array(stroke), (strokes) => {
    const drawing = new Drawing(16, 12, new Uint8Array(192).fill(1, 40, 60))
    const states = [rows(drawing)]
    for (const [points, size, mark] of strokes) {
      for (const to of points) drawing.extend(to, size, mark)
      if (points.length ? drawing.end() : drawing.clear()) states.push(rows(drawing))
    }
    const [back, forth] = [[rows(drawing)], [states[0]]]
    while (drawing.undo()) back.unshift(rows(drawing))
    while (drawing.redo()) forth.push(rows(drawing))
    expect([back, forth]).toEqual([states, states])
  })
  fc.assert(property, { seed: 1 })
})
