/** `pattern` has one group, and whatever that finds is marked. */
export function Marked({ text, pattern }: { text: string; pattern?: RegExp | null }) {
  const parts = pattern ? text.split(pattern) : [text];
  return <>{parts.map((part, place) => (place % 2 === 1 ? <mark key={place}>{part}</mark> : part))}</>;
}
