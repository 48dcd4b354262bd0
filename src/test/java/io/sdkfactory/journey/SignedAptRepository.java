package io.sdkfactory.journey;

import io.sdkfactory.core.Digest;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.LoopbackServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;

/** A vendor's apt repository on loopback, made with dpkg-deb and signed with gpg. */
final class SignedAptRepository implements AutoCloseable {
  private final Path folder;
  private final Path published;
  private final LoopbackServer server;

  SignedAptRepository(Path folder) throws IOException {
    this.folder = folder;
    published = Files.createDirectories(folder.resolve("published"));
    Files.createDirectory(
        folder.resolve("gpg"),
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    server = new LoopbackServer(published);
  }

  int port() {
    return server.port();
  }

  /** Makes a key, and writes its public half to a file. The first key made signs the repository. */
  void exportNewKey(String owner, Path file) throws Exception {
    gpg("--passphrase=", "--quick-generate-key", owner, "ed25519", "sign", "never");
    gpg("--armor", "--output=" + file, "--export", owner);
  }

  /** Replaces all that the repository holds with one version of libacme-dev. */
  void offerOnly(String version) throws Exception {
    offerOnly(version, "all", Files.createTempDirectory(folder, "package"));
  }

  /** The same, with whatever a folder holds besides the header. */
  void offerOnly(String version, String architecture, Path root) throws Exception {
    String control =
        "Package: libacme-dev\nVersion: %s\nArchitecture: %s\nProvides: acme-api\nMaintainer: Tests <tests@example.org>\nDescription: a header\n"
            .formatted(version, architecture);
    Files.writeString(Files.createDirectory(root.resolve("DEBIAN")).resolve("control"), control);
    Files.writeString(
        Files.createDirectories(root.resolve("usr/include")).resolve("acme.h"),
        "#define ACME \"" + version + "\"\n");
    Command.succeed(folder, "chmod", "-R", "u=rwX,go=rX", root);
    // So that a version has the same bytes whenever it is offered.
    Command.succeed(
        published,
        "env",
        "SOURCE_DATE_EPOCH=1700000000",
        "dpkg-deb",
        "--root-owner-group",
        "--build",
        root,
        "acme.deb");

    Path deb = published.resolve("acme.deb");
    Path index =
        Files.writeString(
            published.resolve("Packages"),
            control
                + "Filename: acme.deb\nSize: %d\nSHA256: %s\n"
                    .formatted(Files.size(deb), sha256(deb)));
    Path release =
        Files.writeString(
            folder.resolve("Release"),
            "Date: Wed, 01 Jan 2025 00:00:00 UTC\nSHA256:\n %s %d Packages\n"
                .formatted(sha256(index), Files.size(index)));
    gpg("--yes", "--output=" + published.resolve("InRelease"), "--clearsign", release.toString());
  }

  @Override
  public void close() throws IOException, InterruptedException {
    server.close();
    Command.succeed(folder, "gpgconf", "--homedir=" + folder.resolve("gpg"), "--kill", "gpg-agent");
  }

  private void gpg(String... arguments) throws Exception {
    Command.succeed(
        folder,
        Stream.concat(Stream.of("gpg", "--batch", "--homedir=gpg"), Stream.of(arguments))
            .toArray());
  }

  private static Digest sha256(Path file) throws IOException {
    return Digest.of(Files.readAllBytes(file));
  }
}
