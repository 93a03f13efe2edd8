/** The letters beyond ASCII that a language uses: the frequent ones, then the rest. */
export type Alphabet = [frequent: string, rare: string];

const WESTERN: Alphabet[] = [
  ['éèàçê', 'âîôûùëïüœ'], // French
  ['äöüß', 'é'], // German
  ['áéíóñú', 'ü¿¡ºª'], // Spanish
  ['ãçáéíóõê', 'âôúàºª'], // Portuguese
  ['àèéòù', 'ìíóúçï'], // Italian, Catalan
  ['ëéï', 'èöü'], // Dutch
  ['åäöøæ', 'éü'], // Nordic
  ['äö', 'šžå'], // Finnish
  ['áíóðé', 'þæöúý'], // Icelandic
];
const CENTRAL: Alphabet[] = [
  ['łąęóśżćń', 'ź'], // Polish
  ['áíéěřčšžýů', 'ňťďúóľôä'], // Czech, Slovak
  ['áéöőóüí', 'úű'], // Hungarian
  ['čšžć', 'đ'], // Croatian, Slovene
  ['ăîşţâ', ''], // Romanian
];
const CYRILLIC: Alphabet[] = [['оеаинтсрвлкмдпуяі', 'ыьгзбчйхжшюцщэфъёїєґўјљњћђџ']];

/** Code pages of one byte a character, the more widely used first. */
export const SINGLE_BYTE: Record<string, Alphabet[]> = {
  'windows-1252': WESTERN,
  macintosh: WESTERN,
  'windows-1250': CENTRAL,
  'windows-1251': CYRILLIC,
  'windows-1254': [['ıİşğüçö', 'âî']],
  'windows-1253': [['αοιετνσςρηκπυμλάίόέή', 'ωδγχθφβξζψύώϊϋ']],
  'windows-1255': [['יוהלארתמבשנםדן', 'עכקחפסגטצזךףץ']],
  'windows-1256': [['اليمونرتبةدعهسحق', 'فكأجشطصىخإضزذثغءئظؤآپچژگک،']],
  'windows-1257': [
    ['šėųžįąūč', 'ę'], // Lithuanian
    ['āēīšūņļž', 'ķģč'], // Latvian
    ['äõüö', 'šž'], // Estonian
  ],
  'windows-874': [['านรอกเงมยลวดทสตะบปคแหพั่้ิี', 'ขจชไใโำืุูึ็์ณธศษญภผถซฟฐฝฉฮฯๆ']],
  cp850: WESTERN,
  cp866: CYRILLIC,
  'koi8-r': CYRILLIC,
  'iso-8859-2': CENTRAL,
};

/** Code pages of two bytes a character, with the ranges of codes that hold their everyday characters. */
export const DOUBLE_BYTE: Record<string, [first: number, last: number][]> = {
  shift_jis: [
    [0x8140, 0x8396],
    [0x889f, 0x9872],
  ],
  gbk: [
    [0xa1a1, 0xa3fe],
    [0xb0a1, 0xd7f9],
  ],
  big5: [[0xa140, 0xc67e]],
  'euc-kr': [
    [0xa1a1, 0xa3fe],
    [0xb0a1, 0xc8fe],
  ],
  'euc-jp': [
    [0xa1a1, 0xa5f6],
    [0xb0a1, 0xcfd3],
  ],
};

/** The code page that Windows uses for a language, where it is not Windows-1252. */
const BY_LANGUAGE: [locale: RegExp, codePage: string][] = [
  [/^(pl|cs|sk|hu|hr|sl|ro|bs|sq|sr-Latn)\b/, 'windows-1250'],
  [/^(ru|uk|bg|be|mk|sr|kk)\b/, 'windows-1251'],
  [/^el\b/, 'windows-1253'],
  [/^(tr|az)\b/, 'windows-1254'],
  [/^he\b/, 'windows-1255'],
  [/^(ar|fa|ur)\b/, 'windows-1256'],
  [/^(lt|lv|et)\b/, 'windows-1257'],
  [/^th\b/, 'windows-874'],
  [/^ja\b/, 'shift_jis'],
  [/^zh-(Hant|TW|HK|MO)\b/, 'big5'],
  [/^zh\b/, 'gbk'],
  [/^ko\b/, 'euc-kr'],
];

export function codePageOf(locale: string): string {
  return BY_LANGUAGE.find(([pattern]) => pattern.test(locale))?.[1] ?? 'windows-1252';
}
