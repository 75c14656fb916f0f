// An Error loses its name between processes, so it travels as a plain object.

export function plainError(error: unknown): { name: string; message: string } {
  const { name, message } = error instanceof Error ? error : new Error(String(error))
  return { name, message }
}

/** For birpc's `deserialize`. */
export function withError<Message extends { e?: unknown }>(message: Message): Message {
  return message.e ? { ...message, e: Object.assign(new Error(), message.e) } : message
}
