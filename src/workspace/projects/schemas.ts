import * as z from 'zod'

/** The shapes that both the window's calls and the stored files hold. */

const value = z.union([z.string().max(1000), z.number(), z.boolean(), z.null(), z.array(z.number()).readonly()])

export const name = z.string().trim().min(1, 'a name cannot be empty').max(200, 'a name has at most 200 characters')
export const role = z.enum([
  'left',
  'right',
  'image',
  'truth',
  'mask',
  'calibration',
  'segments',
  'model',
  'corrections',
  'restingCorrections',
])
/** A negative one turns the sign of the disparities. */
export const truthScale = z.number().refine((scale) => scale !== 0, 'a scale cannot be 0')
export const task = z.enum(['stereo', 'denoise', 'inpaint', 'solve'])
export const settings = z.record(z.string().max(100), value)
export const axis = z.object({ key: z.string().max(100), values: z.array(value).min(1) })
export const preferences = z.object({ theme: z.enum(['system', 'light', 'dark']) })
