// The world's countries as SVG paths, so that the page needs no library to draw them.
import { createRequire } from "node:module";
import { geoArea, geoEqualEarth, geoPath } from "d3-geo";
import codes from "i18n-iso-countries";
import { feature } from "topojson-client";

const require = createRequire(import.meta.url);
const WIDTH = 1000;
/** The atlas gives these no number. They go by the codes that their addresses are registered under. */
const UNNUMBERED = new Map([
  ["Kosovo", "XK"],
  ["N. Cyprus", "CY"],
  ["Somaliland", "SO"],
]);

/** @param {string} file */
function countriesIn(file) {
  const atlas = require(file);
  const { features } = /** @type {import("geojson").FeatureCollection} */ (
    /** @type {unknown} */ (feature(atlas, atlas.objects.countries))
  );
  return features.flatMap((shape) => {
    const code = UNNUMBERED.get(shape.properties?.name) ?? (shape.id && codes.numericToAlpha2(shape.id));
    return code && code !== "AQ" ? [{ code, shape }] : [];
  });
}

/** @param {import("geojson").Feature} shape */
function mainlandOf({ geometry }) {
  if (geometry.type !== "MultiPolygon") return geometry;
  const parts = geometry.coordinates.map((coordinates) => /** @type {const} */ ({ type: "Polygon", coordinates }));
  return parts.reduce((largest, part) => (geoArea(part) > geoArea(largest) ? part : largest));
}

/** @param {string} name */
export function drawWorld(name) {
  const countries = countriesIn(`${name}/countries-110m.json`);
  const world = /** @type {const} */ ({ type: "FeatureCollection", features: countries.map(({ shape }) => shape) });
  const path = geoPath(geoEqualEarth().rotate([-11, 0]).fitWidth(WIDTH, world)).digits(1);
  /** @type {Record<string, string>} */
  const shapes = {};
  for (const { code, shape } of countries) shapes[code] = (shapes[code] ?? "") + path(shape);
  // Singapore, Hong Kong and the like are too small for a shape, yet send much traffic.
  const dots = countriesIn(`${name}/countries-50m.json`)
    .filter(({ code }) => !shapes[code])
    .map(({ code, shape }) => [code, path.centroid(mainlandOf(shape)).map(Math.round)]);
  const height = Math.ceil(path.bounds(world)[1][1]);
  return JSON.stringify({ width: WIDTH, height, shapes, dots: Object.fromEntries(dots) });
}
