// A column's Parquet type is fixed before its first value, yet can depend on its last. So the rows wait in a
// temporary file while their values are looked at, and are written from there.
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { FileError } from "../file-error.ts";
import { namelessFile } from "../input/source.ts";
import { chooserFor } from "./parquet-columns.ts";
import { type Column, cellsReader, type Sink, type Writer } from "./writer.ts";

/** The JSON text behind one row group, which is all in memory at once. */
const GROUP_BYTES = 4 * 1024 * 1024;

export async function parquetWriter(sink: Sink, columns: readonly Column[]): Promise<Writer> {
  if (columns.length === 0)
    throw new FileError("there are no columns, and a Parquet file needs one; write JSON Lines instead");
  const readCells = cellsReader(columns);
  const choosers = columns.map(({ type }) => chooserFor(type));
  const spool = await namelessFile();
  const groupLengths: number[] = [];

  return {
    async write(lines) {
      for (const cells of readCells(lines))
        for (const [index, cell] of cells.entries()) if (cell !== null) choosers[index]!.see?.(cell);
      await spool.appendFile(lines);
      const isGroupFull = (groupLengths.at(-1) ?? GROUP_BYTES) >= GROUP_BYTES;
      groupLengths.push(lines.length + (isGroupFull ? 0 : groupLengths.pop()!));
    },
    async finish() {
      const storages = choosers.map((chooser) => chooser.choose());
      const elements = columns.map(({ name }, index) => ({
        name,
        repetition_type: "OPTIONAL" as const,
        ...storages[index]!.element,
      }));
      const bytes = new ByteWriter();
      const parquet = new ParquetWriter({
        writer: bytes,
        schema: [{ name: "row", num_children: columns.length }, ...elements],
        createdBy: "castiron",
      });
      const flush = async (): Promise<void> => {
        await sink(Buffer.from(bytes.buffer, 0, bytes.index));
        bytes.index = 0;
      };

      let offset = 0;
      for (const length of groupLengths) {
        const rows = readCells((await spool.read(Buffer.allocUnsafe(length), 0, length, offset)).buffer);
        const columnData = columns.map(({ name }, index) => ({
          name,
          data: rows.map((cells) => (cells[index] === null ? null : storages[index]!.encode(cells[index]))),
        }));
        await parquet.write({ columnData, rowGroupSize: rows.length });
        await flush();
        offset += length;
      }
      await parquet.finish();
      await flush();
      return storages.flatMap(({ reason }, index) => {
        const column = columns[index]!.name;
        return reason ? [{ code: "parquet-text", column, message: `${column}: written as text, since ${reason}` }] : [];
      });
    },
    close: () => spool.close(),
  };
}
