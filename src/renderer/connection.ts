import type { Api } from '../workspace/api'
import { connectByBridge, connectOver, type Connection } from '../workspace/client/connect'
import { openSocket } from './socket/socket'

/** Set before the app is mounted. Stores keep their data in shallow refs, so that what they send is never a proxy. */
export let connection: Connection
export let api: Api

export async function openConnection(): Promise<void> {
  connection = connectByBridge() ?? connectOver(await openSocket())
  api = connection.api
}
