import { Entries } from './entries'

/**
 * The top-level entries of a file that OpenCV's FileStorage wrote as YAML. That is not standard YAML (its directive,
 * `key:value` with no space, keys given twice), and indentation is often lost in pasting, so it is read key by key.
 */
function yamlPairs(text: string): [string, string][] {
  const pairs: [string, string][] = []
  const pieces = text
    .replace(/#.*|^[ \t]*(%.*|```.*|---|\.\.\.)|![!<]\S+|[{}"']/gm, '')
    .split(/(?<![\w.-])([a-z_][\w.-]*)[ \t]*:/i)
  for (let i = 1; i < pieces.length; i += 2) {
    // A hyphen and a space start an item of a block list.
    const [key, value] = [pieces[i], pieces[i + 1].replace(/-\s/g, '')]
    if (/^data$/i.test(key) && pairs.length > 0) pairs[pairs.length - 1][1] = value
    else if (!/^(rows|cols|dt|type_id)$/i.test(key)) pairs.push([key, value])
  }
  return pairs
}

/** The same entries in FileStorage's XML, spelled as YAML. */
function xmlAsYaml(text: string): string {
  return text.replace(/<([a-z_][\w.-]*)(?:\s[^<>]*)?>/gi, '\n$1: ').replace(/<[^<>]*>/g, '')
}

/** An entry that follows a heading such as `left:` is also found as that camera's. */
function withHeadings(pairs: [string, string][]): [string, string][] {
  let camera: string | undefined
  return pairs.flatMap(([key, value]): [string, string][] => {
    const heading = /\w/.test(value) ? undefined : /^(?:cam(?:era)?[_-]?)?(left|right)(?:[_-]?cam(?:era)?)?$/i.exec(key)
    camera = heading?.[1] ?? camera
    return (camera ? [key, `${camera}_${key}`] : [key]).map((name) => [name, value])
  })
}

/** YAML, XML or JSON. Without its quotes and braces, the JSON is YAML. */
export function entriesOfStorage(text: string): Entries {
  return new Entries(withHeadings(yamlPairs(text.trimStart().startsWith('<') ? xmlAsYaml(text) : text)))
}
