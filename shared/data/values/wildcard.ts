/** Whether a text fits a pattern in which `*` stands for any text, in any letter case. */
export function matchesWildcard(text: string, pattern: string): boolean {
  const subject = text.normalize().toLowerCase();
  const [first = '', ...rest] = pattern.normalize().toLowerCase().split('*');
  const last = rest.pop();
  if (last === undefined) return subject === first;
  let position = first.length;
  for (const part of rest) {
    const found = subject.indexOf(part, position);
    if (found === -1) return false;
    position = found + part.length;
  }
  return subject.startsWith(first) && subject.endsWith(last) && position <= subject.length - last.length;
}
