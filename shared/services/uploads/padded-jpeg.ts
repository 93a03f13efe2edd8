/** SharePoint is reported to add about a dozen bytes to some JPEGs as it stores them. */
export const MOST_ADDED_BYTES = 64;

const [APP0, APP15, COMMENT] = [0xe0, 0xef, 0xfe];
/** These segments can turn a picture or change its colours: Exif, a colour profile and Adobe's. */
const CHANGE_THE_LOOK = [0xe1, 0xe2, 0xee];

/** Whether `stored` is every byte of the JPEG `sent`, with only notes added among its headers or bytes after its end. */
export function isPaddedJpeg(stored: Buffer, sent: Buffer): boolean {
  const added = stored.length - sent.length;
  if (added <= 0 || added > MOST_ADDED_BYTES || sent.length < 4) return false;
  if (sent.readUInt16BE() !== 0xffd8 || stored.readUInt16BE() !== 0xffd8) return false;

  let [ours, theirs] = [2, 2];
  for (let segment; (segment = noteAt(stored, theirs)); theirs += segment.length) {
    if (segment.equals(sent.subarray(ours, ours + segment.length))) ours += segment.length;
    else if (CHANGE_THE_LOOK.includes(segment[1] ?? 0)) return false;
  }
  const rest = sent.subarray(ours);
  const hasTail = stored.length - theirs > rest.length;
  return (
    rest.equals(stored.subarray(theirs, theirs + rest.length)) &&
    (!hasTail || sent.includes('ffd9', -2, 'hex'))
  );
}

function noteAt(jpeg: Buffer, at: number): Buffer | undefined {
  const marker = jpeg[at] === 0xff && at + 4 <= jpeg.length ? (jpeg[at + 1] ?? 0) : 0;
  const isNote = (marker >= APP0 && marker <= APP15) || marker === COMMENT;
  return isNote ? jpeg.subarray(at, at + 2 + jpeg.readUInt16BE(at + 2)) : undefined;
}
