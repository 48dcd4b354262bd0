package io.sdkfactory.platform.blobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.BoundedInputStream;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CompletedPart;

/** Sends one file, in parts if it is large. Each is streamed from disk, again if it fails. */
record S3Upload(S3Client s3, String bucket, String key, Path file, long size) {
  private static final long SMALLEST_PART = 16 << 20;
  private static final long MOST_PARTS = 10_000;

  void run() {
    if (size <= SMALLEST_PART) {
      s3.putObject(put -> put.bucket(bucket).key(key), RequestBody.fromFile(file));
      return;
    }
    String upload = s3.createMultipartUpload(create -> create.bucket(bucket).key(key)).uploadId();
    try {
      List<CompletedPart> parts = sendParts(upload);
      s3.completeMultipartUpload(
          complete ->
              complete
                  .bucket(bucket)
                  .key(key)
                  .uploadId(upload)
                  .multipartUpload(whole -> whole.parts(parts)));
    } catch (RuntimeException failure) {
      try {
        s3.abortMultipartUpload(abort -> abort.bucket(bucket).key(key).uploadId(upload));
      } catch (SdkException leftToTheBucketsLifecycle) {
        failure.addSuppressed(leftToTheBucketsLifecycle);
      }
      throw failure;
    }
  }

  private List<CompletedPart> sendParts(String upload) {
    long partSize = Math.max(SMALLEST_PART, size / MOST_PARTS + 1);
    List<CompletedPart> parts = new ArrayList<>();
    for (long offset = 0; offset < size; offset += partSize) {
      int number = parts.size() + 1;
      RequestBody content = slice(offset, Math.min(partSize, size - offset));
      String tag =
          s3.uploadPart(
                  part -> part.bucket(bucket).key(key).uploadId(upload).partNumber(number), content)
              .eTag();
      parts.add(CompletedPart.builder().partNumber(number).eTag(tag).build());
    }
    return parts;
  }

  private RequestBody slice(long offset, long length) {
    return RequestBody.fromContentProvider(
        ContentStreamProvider.fromInputStreamSupplier(
            () -> {
              try {
                return BoundedInputStream.builder()
                    .setInputStream(
                        Channels.newInputStream(FileChannel.open(file).position(offset)))
                    .setMaxCount(length)
                    .get();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }),
        length,
        "application/octet-stream");
  }
}
