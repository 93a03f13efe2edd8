/** The delimiters that are detected. Text holds the later ones more often, so a tie goes to the earlier. */
export const USUAL_DELIMITERS = ['\t', ';', '|', ','];

/** Detected only in a file that has no usual one, and that they split evenly. */
export const RARE_DELIMITERS = ['~', '^', '¦', '\x1f'];
/** Too common in text to be detected. An even split by one earns a warning. */
export const DOUBTFUL_DELIMITERS = [':', ' '];
