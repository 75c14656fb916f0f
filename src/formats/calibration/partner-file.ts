// Finds the second file of a calibration that has two. It loads no parser, since every calibrated run hashes both.
import { readFileSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { LIMITS } from '../limits'
import { encodingOf } from '../text/text'
import { partnerNames } from './partner-names'

/** Whose format a text is in, if it describes only one camera. */
export function singleCameraFormat(text: string): 'ROS' | 'EuRoC' | undefined {
  const count = (key: string): number => text.match(new RegExp(`(?<![\\w.-])(${key})["']?[ \\t]*:`, 'gi'))?.length ?? 0
  if (count('T[_ -]?BS') === 1) return 'EuRoC'
  return count('projection[_ -]?matrix|P') === 1 && count('camera[_ -]?matrix|K') === 1 ? 'ROS' : undefined
}

function smallText(path: string): string | undefined {
  try {
    const stats = statSync(path)
    if (!stats.isFile() || stats.size > LIMITS.smallTextBytes) return undefined
    const bytes = readFileSync(path)
    return new TextDecoder(encodingOf(bytes)).decode(bytes)
  } catch {
    // Reading it as a calibration will say why.
    return undefined
  }
}

/** The other camera's file, or the other of OpenCV's intrinsics and extrinsics. */
export function partnerFile(path: string): string | undefined {
  const text = smallText(path)
  if (text === undefined) return undefined
  const format = singleCameraFormat(text)
  const halfOf = (file: string): string | undefined => /(in|ex)trinsic/i.exec(basename(file))?.[1]
  return partnerNames(resolve(path)).find((other) => {
    if (!format && halfOf(other) === halfOf(path)) return false
    const otherText = smallText(other)
    return otherText !== undefined && singleCameraFormat(otherText) === format
  })
}
