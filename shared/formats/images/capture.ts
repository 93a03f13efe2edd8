import readExif from 'exif-reader';

/** When and where a picture was taken. */
export interface Capture {
  /** The camera's own clock, with its offset if the camera wrote one. */
  takenAt: string | null;
  latitude: number | null;
  longitude: number | null;
}

export function readCapture(exif: Buffer | undefined): Capture {
  const { Photo, GPSInfo } = parse(exif) ?? {};
  const taken: unknown = Photo?.DateTimeOriginal ?? Photo?.DateTimeDigitized;
  const offset = /^[+-]\d\d:\d\d$/.exec(Photo?.OffsetTimeOriginal ?? '')?.[0] ?? '';
  // A camera whose clock was never set writes zeros.
  const isKnown = taken instanceof Date && taken.getUTCFullYear() > 1900;
  return {
    takenAt: isKnown ? taken.toISOString().slice(0, 19) + offset : null,
    latitude: toDegrees(GPSInfo?.GPSLatitude, GPSInfo?.GPSLatitudeRef === 'S'),
    longitude: toDegrees(GPSInfo?.GPSLongitude, GPSInfo?.GPSLongitudeRef === 'W'),
  };
}

/** Damaged camera data is common, and no reason to refuse a picture. */
function parse(exif: Buffer | undefined): ReturnType<typeof readExif> | undefined {
  try {
    return exif && readExif(exif);
  } catch {
    return undefined;
  }
}

function toDegrees(parts: unknown, isNegative: boolean): number | null {
  const [degrees = NaN, minutes = 0, seconds = 0] = Array.isArray(parts) ? (parts as number[]) : [];
  const value = Number((degrees + minutes / 60 + seconds / 3600).toFixed(7));
  return Number.isFinite(value) ? (isNegative ? -value : value) : null;
}
