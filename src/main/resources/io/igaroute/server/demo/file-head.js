// Reads the first records of a table or a JSON file, without parsing all of it.

/** @typedef {Map<string, string>} Fields a record's values by name; a name is in lower case, with "_" between words */

const HEAD_BYTES = 64 * 1024;
/** A title or comments may stand above a table's header. */
const MAX_LINES_ABOVE_HEADER = 10;

/** @param {Blob} file */
async function unzippedHead(file) {
  const reader = file.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks = [];
  for (let size = 0; size < HEAD_BYTES;) {
    // A damaged file gives what could be read of it. The server reports the damage.
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    if (!value) return new Blob(chunks);
    chunks.push(value);
    size += value.length;
  }
  reader.cancel().catch(() => undefined);
  return new Blob(chunks);
}

/**
 * The start of a file's text. The file may be gzipped, and in UTF-16.
 * @param {Blob} file
 */
export async function headOf(file) {
  const start = async (/** @type {Blob} */ blob) => new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer());
  let bytes = await start(file);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = await start(await unzippedHead(file));
  const encoding = bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** @param {string} name */
function normal(name) {
  return name.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase().match(/[\p{L}\d]+/gu)?.join('_') ?? '';
}

/**
 * Nested objects are flattened, and a record ends where one of its keys comes again. A GeoJSON point gives lat and lon.
 * @param {string} text
 */
function jsonRecords(text) {
  const flat = text.replace(/"coordinates"\s*:\s*\[\s*([-\d.]+)\s*,\s*([-\d.]+)/g, '"lon":$1,"lat":$2');
  /** @type {Fields[]} */
  const records = [new Map()];
  for (const [, key, quoted, bare] of flat.matchAll(/"([^"]+)"\s*:\s*(?:"((?:[^"\\]|\\.)*)"|([-\w.]*))/g)) {
    const name = normal(key);
    // GeoJSON has this key twice in each record.
    if (name === 'type') continue;
    if (records[records.length - 1].has(name)) records.push(new Map());
    records[records.length - 1].set(name, quoted ?? bare);
  }
  return records;
}

/**
 * The header is taken to be the first of the lines with the most cells that start with a letter.
 * @param {string} text
 */
function tableRecords(text) {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() && !line.startsWith('#'));
  const top = lines.slice(0, MAX_LINES_ABOVE_HEADER).map((line) => line.replace(/"[^"]*"/g, 'a'));
  let [delimiter, header, most] = [',', 0, 0];
  top.forEach((line, index) => [...',;\t|'].forEach((candidate) => {
    const words = line.split(candidate).filter((cell) => /^\s*\p{L}/u.test(cell)).length;
    if (words > most) [delimiter, header, most] = [candidate, index, words];
  }));
  const cell = new RegExp(`(?:^|[${delimiter}]) *(?:"((?:[^"]|"")*)"|([^${delimiter}]*))`, 'g');
  const [names = [], ...rows] = lines.slice(header).map((line) => [...line.replace(/^(?=[,;\t|])/, '""').matchAll(cell)].map((match) => match[1] ?? match[2]));
  const keys = names.map(normal);
  return rows.map((row) => new Map(keys.map((key, index) => [key, row[index]?.trim() ?? ''])));
}

/**
 * @param {string} head the start of a file, which may end in the middle of a record
 * @returns {Fields[]}
 */
export function recordsOf(head) {
  return /^\s*[[{]/.test(head) ? jsonRecords(head) : tableRecords(head);
}
