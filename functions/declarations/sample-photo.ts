/** A PNG of 4 by 3 pixels, for examples. */
export const SAMPLE_PHOTO =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAQAAAADCAIAAAA7ljmRAAAACXBIWXMAAAPoAAAD6AG1e1JrAAAAEElEQVQI12PgzsqCIwacHADHiQp1muqvAwAAAABJRU5ErkJggg==';
