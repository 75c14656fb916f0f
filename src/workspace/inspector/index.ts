// The process that decodes for the window, so that the main process never does: a decoder can be slow, and can crash.
import { createBirpc } from 'birpc'
import { parentChannel } from '../../worker/parent-channel'
import { plainError } from '../client/errors'
import { REQUESTS } from './requests'

const channel = parentChannel<unknown, unknown>()

createBirpc(REQUESTS, {
  post: (message) => channel.post(message),
  on: (listener) => channel.listen(listener),
  serialize: (message) => (message.e ? { ...message, e: plainError(message.e) } : message),
})
