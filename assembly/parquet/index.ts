// Encodes the pages of Parquet row groups. It is a module of its own, since few visits need it.
export { seedHashes } from "../kernel/store/hash";
export { greatest, least, nullCount, numberWith, takeColumn, textWith, valueCount } from "./column-chunk";
export { addValues, prepareValues, resetColumn } from "./columns";
export { dayOf, groupRows, rowsIn } from "./groups";
export { dataPage, dictionaryPage, pageBytes } from "./pages";
