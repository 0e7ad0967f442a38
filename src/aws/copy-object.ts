import {
  CompleteMultipartUploadCommand,
  CopyObjectCommand,
  CreateMultipartUploadCommand,
  type S3Client,
  UploadPartCopyCommand,
} from "@aws-sdk/client-s3";

interface Copy {
  readonly bucket: string;
  readonly from: string;
  readonly to: string;
  readonly size: number;
}

/** One request copies 5 GB at most, and the rejects of a part can be sixty times its size. */
const PIECE_BYTES = 1024 ** 3;

const CONTENT_TYPES = {
  ".json": "application/json",
  ".jsonl": "application/x-ndjson",
  ".gz": "application/gzip",
  ".parquet": "application/vnd.apache.parquet",
};

export function contentTypeOf(key: string): string {
  return Object.entries(CONTENT_TYPES).find(([ending]) => key.endsWith(ending))?.[1] ?? "application/octet-stream";
}

/** Gives the copy's ETag. The bucket's lifecycle rule clears away the pieces of a copy that fails. */
export async function copyObject(
  client: S3Client,
  { bucket: Bucket, from, to: Key, size }: Copy,
  pieceBytes = PIECE_BYTES,
): Promise<string> {
  const CopySource = [Bucket, ...from.split("/")].map(encodeURIComponent).join("/");
  const ContentType = contentTypeOf(Key);
  // Copying annotations would take permissions of its own.
  const directives = { MetadataDirective: "REPLACE", AnnotationDirective: "EXCLUDE" } as const;
  if (size <= pieceBytes)
    return (await client.send(new CopyObjectCommand({ Bucket, Key, CopySource, ContentType, ...directives })))
      .CopyObjectResult!.ETag!;

  const { UploadId } = await client.send(new CreateMultipartUploadCommand({ Bucket, Key, ContentType }));
  const pieces = Array.from({ length: Math.ceil(size / pieceBytes) }, async (_, index) => {
    const piece = {
      PartNumber: index + 1,
      CopySourceRange: `bytes=${index * pieceBytes}-${Math.min(size, (index + 1) * pieceBytes) - 1}`,
    };
    const { CopyPartResult } = await client.send(
      new UploadPartCopyCommand({ Bucket, Key, UploadId, CopySource, ...piece }),
    );
    return { PartNumber: piece.PartNumber, ETag: CopyPartResult!.ETag };
  });
  const MultipartUpload = { Parts: await Promise.all(pieces) };
  return (await client.send(new CompleteMultipartUploadCommand({ Bucket, Key, UploadId, MultipartUpload }))).ETag!;
}
