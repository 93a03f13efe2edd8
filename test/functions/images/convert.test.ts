import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { base64, call, fails, ok } from '../../support/call.js';
import { temporaryFolder } from '../../support/folders.js';
import { pixel, plainPicture } from '../../support/pictures.js';

async function convert(bytes, options) {
  const reply = await ok('images/convert', { file: base64(bytes), ...options });
  return { ...reply, bytes: Buffer.from(reply.fileContent, 'base64') };
}
const near = (colour) => colour.map((channel) => expect.closeTo(channel, -1.3));

/** Blue, 64 by 32, with a red top left quarter. */
const marked = await plainPicture('blue', 64, 32)
  .composite([{ input: await plainPicture('red', 32, 16).png().toBuffer(), left: 0, top: 0 }])
  .png()
  .toBuffer();

const CAMERA = {
  IFD2: { DateTimeOriginal: '2024:05:03 14:30:00', OffsetTimeOriginal: '+08:00' },
  IFD3: {
    GPSLatitudeRef: 'S',
    GPSLatitude: '31/1 57/1 0/1',
    GPSLongitudeRef: 'E',
    GPSLongitude: '115/1 51/1 36/1',
  },
};
const CAPTURE = { takenAt: '2024-05-03T14:30:00+08:00', latitude: -31.95, longitude: 115.86 };

// Made with libheif's heif-enc from the marked picture, saved as a JPEG with the camera data and orientation 6.
const heic = readFileSync('test/functions/images/turned.heic');

test.each([
  [1, 64, 'left', 'top'],
  [2, 64, 'right', 'top'],
  [3, 64, 'right', 'bottom'],
  [4, 64, 'left', 'bottom'],
  [5, 32, 'left', 'top'],
  [6, 32, 'right', 'top'],
  [7, 32, 'right', 'bottom'],
  [8, 32, 'left', 'bottom'],
])('orientation %i is turned upright', async (orientation, width, x, y) => {
  const result = await convert(await sharp(marked).withMetadata({ orientation }).jpeg().toBuffer());
  expect([result.width, (await sharp(result.bytes).metadata()).orientation ?? 1]).toEqual([width, 1]);
  expect(
    await pixel(result.bytes, x === 'left' ? 4 : width - 4, y === 'top' ? 4 : result.height - 4),
  ).toEqual(near([255, 0, 0]));
});

test('shrinks by the longest edge, and never enlarges', async () => {
  expect(await convert(marked, { maxSize: 16, format: 'WebP', fileName: 'a.png' })).toMatchObject({
    width: 16,
    height: 8,
    contentType: 'image/webp',
    fileName: 'a.webp',
  });
  expect(await convert(marked, { maxSize: 500 })).toMatchObject({
    width: 64,
    height: 32,
    fileName: 'image.png',
    takenAt: null,
  });
  expect(await convert(await plainPicture('red', 3000, 1).png().toBuffer(), { maxSize: 10 })).toMatchObject({
    width: 10,
    height: 1,
  });
});

test('transparency goes onto white for JPEG', async () => {
  const clear = await plainPicture('black').ensureAlpha(0).png().toBuffer();
  expect(await pixel((await convert(clear, { format: 'jpg' })).bytes, 1, 1)).toEqual(near([255, 255, 255]));
});

test.each([
  ['p3', false],
  ['p3', true],
  ['cmyk', false],
  ['cmyk', true],
])('a %s picture keeps its colour (stripMetadata: %s)', async (profile, stripMetadata) => {
  const picture = plainPicture({ r: 200, g: 60, b: 50 }).withIccProfile(profile);
  const sent = await (profile === 'cmyk' ? picture.toColourspace('cmyk') : picture)
    .jpeg({ quality: 100 })
    .toBuffer();
  expect(await pixel((await convert(sent, { stripMetadata })).bytes, 1, 1)).toEqual(
    near(await pixel(sent, 1, 1)),
  );
});

test.each([
  ['JPEG', await sharp(marked).withExif(CAMERA).jpeg().toBuffer()],
  ['HEIC', heic],
])('the time and place of a %s are given, kept, and stripped when asked', async (_, sent) => {
  const kept = await convert(sent);
  expect([kept, await convert(kept.bytes)]).toMatchObject([CAPTURE, CAPTURE]);
  const { exif, xmp } = await sharp((await convert(sent, { stripMetadata: true })).bytes).metadata();
  expect([exif, xmp]).toEqual([undefined, undefined]);
});

/** As an iPhone writes it: a quarter turn in the container too, here in the place of an optional property. */
const withTurn = Buffer.from(heic.toString('latin1').replace('pixi\0', 'irot\x03'), 'latin1');

test.each([
  ['its camera data', heic],
  ['its container too', withTurn],
])('a HEIC turned by %s becomes an upright JPEG', async (_, sent) => {
  const result = await convert(sent);
  expect(result).toMatchObject({ contentType: 'image/jpeg', width: 32, height: 64 });
  expect([await pixel(result.bytes, 28, 4), (await sharp(result.bytes).metadata()).orientation ?? 1]).toEqual(
    [near([255, 0, 0]), 1],
  );
});

test('an upload keeps HEIC as it is unless an option is set, and can be named by the time taken', async () => {
  const upload = async (more) =>
    (
      await ok(
        'photos/upload',
        { photos: [{ fileName: 'a', fileContent: base64(heic) }], ...more },
        { env: { LOCAL_LIBRARY_DIR: temporaryFolder() } },
      )
    ).files[0];
  expect(await upload({ stripMetadata: false })).toMatchObject({ fileName: 'a.heic', fileSize: heic.length });
  expect(
    await upload({
      maxSize: 20,
      nameTemplate: '{{takenAt | date: "yyyyMMdd-HHmm"}}',
      timeZone: 'Australia/Perth',
    }),
  ).toMatchObject({ fileName: '20240503-1430.jpg' });
});

test.each(['jpeg', 'png', 'webp', 'gif', 'tiff', 'heic'])(
  'a cut-off %s is refused, converted or not',
  async (format) => {
    const noise = sharp({ create: { width: 200, height: 200, channels: 3, noise: { type: 'gaussian' } } });
    const whole = format === 'heic' ? heic : await noise.toFormat(format).toBuffer();
    const file = base64(whole.subarray(0, whole.length * 0.9));
    await fails('images/convert', { file }, 400, 'cut off');
    const { body } = await call('photos/upload', [{ fileContent: file }], {
      env: { LOCAL_LIBRARY_DIR: temporaryFolder() },
    });
    expect(body.files[0].error.code).toBe('invalid_image');
  },
);

test('a picture over the pixel limit is refused by its header', async () => {
  const bytes = Buffer.from(marked);
  bytes.writeUInt32BE(20_000, 16);
  bytes.writeUInt32BE(20_000, 20);
  bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29);
  await fails('images/convert', { file: base64(bytes) }, 413, '250 megapixels');
});

test('SVG is not taken for a photo', () =>
  fails(
    'images/convert',
    { file: base64('<svg xmlns="http://www.w3.org/2000/svg"/>') },
    400,
    'not a picture',
  ));
