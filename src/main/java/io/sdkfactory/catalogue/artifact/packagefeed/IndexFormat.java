package io.sdkfactory.catalogue.artifact.packagefeed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import lombok.RequiredArgsConstructor;

/** For each package format, the one file in a folder whose signature covers all the rest. */
@RequiredArgsConstructor
enum IndexFormat {
  DEB(".deb", "Release", "Label: ", "Release.gpg"),
  IPK(".ipk", "Packages", "Package: ", "Packages.asc"),
  RPM(".rpm", "repodata/repomd.xml", "<?xml ", "repodata/repomd.xml.asc");

  private static final Pattern NOT_TEXT = Pattern.compile("[\\x00-\\x08\\x0e-\\x1f]");

  final String packageEnding;
  final String index;
  private final String start;
  final String signature;

  static Optional<IndexFormat> ofPackage(String path) {
    return Arrays.stream(values()).filter(one -> path.endsWith(one.packageEnding)).findFirst();
  }

  /**
   * Whether a file looks like an index. A build chooses its bytes, so we sign nothing that could
   * also pass for another kind of file.
   */
  boolean looksLikeIndex(byte[] content) {
    String text = new String(content, ISO_8859_1);
    return text.startsWith(start) && !NOT_TEXT.matcher(text).find();
  }

  String word() {
    return packageEnding.substring(1);
  }
}
