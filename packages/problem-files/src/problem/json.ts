import type { Range, Source } from '../file-error.js';
import { MAX_NESTING } from '../limits.js';
import { duplicateKey, tooDeep, type Place, type Placed } from './place.js';

/** The file's value if it is strict JSON. Anything else is left to the YAML reader, which is slower to load. */
export function readJson(source: Source): Placed | undefined {
  if (!source.text.trimStart().startsWith('{')) return undefined;
  // Placing comes first, because it stops deep nesting before JSON.parse spends seconds on it.
  const place = placeValues(source);
  try {
    return place && { value: JSON.parse(source.text), place };
  } catch {
    return undefined;
  }
}

/** Also refuses repeated keys, of which JSON.parse would silently keep the last. */
function placeValues(source: Source): Place | undefined {
  const { text } = source;
  const tokens = /[\s,:]*(?:([{[])|([}\]])|("[^"\\\n]*(?:\\.[^"\\\n]*)*")|[-+.\deE]+|true|false|null)/y;
  const open: Map<string | number, Place>[] = [];
  const isObject: boolean[] = [];
  let root: Place | undefined;
  let key: (Range & { name: string }) | undefined;
  for (let match; (match = tokens.exec(text));) {
    const [token, opener, closer, string] = match;
    const end = tokens.lastIndex;
    const start = end - (string?.length ?? token.replace(/^[\s,:]+/, '').length);
    const siblings = open.at(-1);
    if (closer) {
      open.pop();
      isObject.pop();
      if (!open.length) return root;
    } else if (isObject.at(-1) && !key) {
      const name = string && keyName(string);
      if (name === undefined || !/^\s*:/.test(text.slice(end, end + 100))) return undefined;
      key = { name, start, end };
      if (siblings?.has(name)) throw duplicateKey(source, name, key);
    } else {
      const place: Place = { start, end, key, children: opener ? new Map() : undefined };
      siblings?.set(key?.name ?? siblings.size, place);
      root ??= place;
      key = undefined;
      if (!place.children) continue;
      isObject.push(opener === '{');
      if (open.push(place.children) > MAX_NESTING) throw tooDeep(source, start);
    }
  }
  return undefined;
}

function keyName(quoted: string): string | undefined {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return undefined;
  }
}
