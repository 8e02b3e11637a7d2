export const OWN_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
/** UTC and the browser's own zone come first. */
export const ZONES = [...new Set(["UTC", OWN_ZONE, ...Intl.supportedValuesOf("timeZone")])];
