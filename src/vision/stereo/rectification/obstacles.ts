/** Why a pair cannot be rectified, and what to do about it. */
export const OBSTACLES = {
  unrelated:
    'The views cannot be rectified, and the map means little: they have almost nothing in common. They may be unrelated, or overlap too little.',
  inconsistent:
    'The views cannot be rectified, and the map means little: no one movement of a camera explains their matches. Things may have moved between the shots.',
  forwards:
    'The views cannot be rectified, and the map means little: the camera seems to have moved forwards or backwards. Step sideways between the shots.',
  vertical:
    'The cameras may be above one another: things move up or down between the views, not sideways. Turn both views by 90 degrees, so that the upper one becomes the left (anticlockwise).',
}

export type Obstacle = keyof typeof OBSTACLES

export const ILL_FITTING =
  "The calibration does not line up the rows of these views. It may be another rig's or out of date, or the views may be swapped."
