/** Messages are written to follow "tmcm: ". One that begins with a file's name or a path is left as it is. */
export function asSentence(message: string): string {
  return message.replace(/^[a-z](?=[a-z]*,? )/, (letter) => letter.toUpperCase())
}
