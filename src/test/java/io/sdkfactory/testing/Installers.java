package io.sdkfactory.testing;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.Compression;
import io.sdkfactory.core.installer.InstallerPacker;
import io.sdkfactory.core.installer.InstallerWriter;
import io.sdkfactory.core.installer.Pieces;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Packs made-up SDKs as the service would. */
public final class Installers {
  public static final InstallerPacker.Stock NO_STOCK =
      new InstallerPacker.Stock() {
        @Override
        public Optional<Pieces.Piece> find(Digest plain) {
          return Optional.empty();
        }

        @Override
        public InputStream open(Pieces.Piece piece) throws IOException {
          throw new NoSuchFileException(piece.sha256().hex());
        }
      };

  private Installers() {}

  public static Pieces pack(Path tree, String header, Path installer) throws IOException {
    InstallerWriter.write(tree, header, installer, () -> {});
    Path scratch = Files.createTempDirectory(tree.getParent(), "pieces");
    return new InstallerPacker(NO_STOCK, 1L << 30, scratch, () -> {})
        .pack(installer, Compression.QUICK);
  }
}
