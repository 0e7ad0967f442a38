// The hot loops, in AssemblyScript: TypeScript's syntax with machine types, compiled to WebAssembly by the build.
// They move and check bytes, and know no spelling but the machine's. `../heap.ts` loads them and lists their types.
export { cutCsvRows } from "./cut-csv";
export { scanJsonRows } from "./cut-json";
export { cutSharedStrings, cutSheetRows } from "./cut-sheet";
export { cutArrays, cutGridRows, cutObjects } from "./cut-values";
export { findOddRow, hashOfThree, isOddCell, isOddWhole, mayHaveWord } from "./find-odd-row";
export { addShape, findShapes } from "./find-shapes";
export { guidCase } from "./machine-forms";
export { append } from "./memory";
export { encodeValues, findBounds, findIds, packBits, stepToOptional } from "./parquet";
export { keepValues, restoreValues, seeClocks } from "./parquet-deferred";
export { addSpan, findSpan, rehash } from "./span-map";
export { countNulls, listCleaned, takeCells } from "./take-cells";
export { writeCsvRows } from "./write-csv";
export { writeJson, writeJsonRows } from "./write-json";
