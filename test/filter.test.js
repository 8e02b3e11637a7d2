import { expect, test } from "vitest";
import { NO_STATUS } from "../assembly/abi";
import { compileFilter, FilterError } from "../src/query/filter";

const STATUSES = [0, 200, 204, 304, 400, 404, 500, 503, null];

test.each([
  ["", STATUSES],
  ["status:404", [404]],
  ['  Status:"404" ', [404]],
  ["status:0", [0]],
  ["status:5xx", [500, 503]],
  ["status:40X", [400, 404]],
  ["status:*04", [204, 304, 404]],
  ["status:*", STATUSES.slice(0, -1)],
  ["status:200,4xx", [200, 400, 404]],
  ["status:>=400", [400, 404, 500, 503]],
  ["status:>400", [404, 500, 503]],
  ["status:<=200", [0, 200]],
  ["status:<200", [0]],
  ["-status:200", [0, 204, 304, 400, 404, 500, 503, null]],
  ["-status:>=300", [0, 200, 204, null]],
  ["status:>=300 -status:404,5xx", [304, 400]],
  ["status:200 status:404", []],
])("%j matches %j", (text, expected) => {
  const allowed = compileFilter(text);
  expect(STATUSES.filter((status) => allowed[status ?? NO_STATUS])).toEqual(expected);
});

test.each([
  ["status:", /missing/],
  ["status:200,", /missing/],
  ["status:abc", /“abc” isn't a status/],
  ["status:4040", /“4040”/],
  ["status:>", /“>”/],
  ['status:"404', /isn't a status/],
  ["status:404 colour:red", /“colour:red”/],
])("%j is a mistake", (text, message) => {
  expect(() => compileFilter(text)).toThrow(FilterError);
  expect(() => compileFilter(text)).toThrow(message);
});
