/** What the preload script gives the page, as `window.tmcmBridge`. */
export interface Bridge {
  post(message: unknown): void
  listen(listener: (message: unknown) => void): void
  /** Where a dropped file or folder lies, or '' when it is not on the disk. The app may then read that path. */
  pathOf(file: File): string
}

export const BRIDGE_NAME = 'tmcmBridge'
export const MESSAGE_CHANNEL = 'tmcm:message'
/** Only the preload script can send on this one, so the page cannot name a path that the user did not give. */
export const GRANT_CHANNEL = 'tmcm:grant'
