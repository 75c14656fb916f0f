import { parentChannel } from './parent-channel'
import type { FromWorker, ToWorker } from './protocol'

parentChannel<ToWorker, FromWorker>()
