package io.sdkfactory.client;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.ChunkIndex;
import io.sdkfactory.core.installer.OpenedInstaller;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Chunks on this machine, a zstd frame a file. Each is checked whenever it is used. */
record ChunkCache(Cache cache) {
  boolean has(ChunkIndex.Chunk chunk) {
    return Files.exists(fileOf(chunk));
  }

  void keep(ChunkIndex.Chunk chunk, byte[] frame) throws IOException {
    Cache.writeWhole(fileOf(chunk), frame);
  }

  /** Keeps the chunks of an installer that came whole, over a slow link, and is in the cache. */
  void cutUpInstaller(ChunkIndex index) throws IOException {
    try (InputStream file =
        Files.newInputStream(cache.file(index.installer(), Cache.Part.INSTALLER))) {
      InputStream archive =
          OpenedInstaller.of(file)
              .map(OpenedInstaller::archive)
              .orElse(InputStream.nullInputStream());
      for (ChunkIndex.Chunk chunk : index.chunks()) {
        byte[] content = archive.readNBytes(chunk.size());
        if (!has(chunk) && Digest.of(content).equals(chunk.sha256())) {
          keep(chunk, Zstd.compress(content));
        }
      }
    }
  }

  /** Drops a chunk that does not match the index, so that the next try fetches it again. */
  byte[] read(ChunkIndex.Chunk chunk) throws IOException {
    byte[] content = decompress(Files.readAllBytes(fileOf(chunk)), chunk.size());
    if (!Digest.of(content).equals(chunk.sha256())) {
      Files.deleteIfExists(fileOf(chunk));
      throw new IOException("The chunk " + chunk.sha256() + " is not the one that was signed.");
    }
    return content;
  }

  private static byte[] decompress(byte[] frame, int size) {
    try {
      return Zstd.decompress(frame, size);
    } catch (ZstdException damaged) {
      return new byte[0];
    }
  }

  Path fileOf(ChunkIndex.Chunk chunk) {
    String name = chunk.sha256().hex();
    return cache.root().resolve("chunks").resolve(name.substring(0, 2)).resolve(name + ".zst");
  }
}
