import { FilterError, parseValues, splitTerms } from "./syntax";

const FIELDS = ["client", "subnet", "asn"] as const;

/** Whose profile a term asks for. It may come from a link, so it is null for all but one value of one of those fields. */
export function subjectOf(term: string): { field: (typeof FIELDS)[number]; value: string } | null {
  try {
    const [first, ...others] = splitTerms(term);
    const field = FIELDS.find((name) => name === first?.field?.name);
    if (!field || !first?.field || first.isNegated || others.length > 0) return null;
    const [value, ...more] = parseValues(...first.field.values);
    return value?.text && more.length === 0 ? { field, value: value.text } : null;
  } catch (error) {
    if (error instanceof FilterError) return null;
    throw error;
  }
}
