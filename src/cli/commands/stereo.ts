import type { Command } from 'commander'
import { STEREO_SETTINGS } from '../../vision/stereo/settings'
import { defineJobCommand } from '../job-command'
import { warn } from '../output'
import { layoutOption, nonOccludedOption, noRectifyOption, segmentsOption, truthScaleOption } from '../shared-options'

export function define(command: Command): void {
  command
    .argument('<left>', 'the left view, or one file that holds both (MPO, JPS, or see --layout)')
    .argument('[right]', 'the right view')
    .addOption(layoutOption())
    .option(
      '--calibration <file>',
      "OpenCV's, ROS's, Kalibr's, EuRoC's, a ZED's, Middlebury's or KITTI's; raw views are rectified by it",
    )
    .addOption(noRectifyOption())
    .option('--costs <file>', 'your own cost volume as NPY, in place of matching the views')
    .addOption(segmentsOption())
    .option('--corrections <file>', 'surfaces and pins to correct the map with, as JSON')
    .option('--known <file>', 'disparities that are known at some pixels, such as from a laser scanner')
    .option('--truth <file>', 'true disparities, to score the result')
    .addOption(truthScaleOption())
    .addOption(nonOccludedOption())
  defineJobCommand(command, STEREO_SETTINGS, ([left, right], options) => {
    const { layout, rectify, truthScale, calibration, costs, segments, corrections, known, truth, nonOccluded } =
      options
    if (!truth && (truthScale ?? nonOccluded)) warn('without --truth there are no scores')
    const inputs = { left, right, calibration, costs, segments, corrections, known, truth, nonOccluded }
    return { kind: 'stereo', inputs, layout, rectify, truthScale }
  })
}
