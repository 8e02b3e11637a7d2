import { Span } from "../kernel/base/bytes";

/** The float nearest to a number of many digits. */
export declare function nearestFloat(text: Span): f64;
