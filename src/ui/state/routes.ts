// The user's own route patterns, kept in the browser's storage.
import * as v from "valibot";

const STORAGE_KEY = "logsluice.routes";
const STORED = v.object({ version: v.literal(1), patterns: v.array(v.string()) });

/** Storage that is missing or damaged leaves them empty. */
export function loadRoutes(): string[] {
  try {
    return v.parse(STORED, JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "")).patterns;
  } catch {
    return [];
  }
}

/** Returns whether they will last. */
export function saveRoutes(patterns: string[]): boolean {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: 1, patterns }));
    return true;
  } catch {
    return false;
  }
}
