package io.sdkfactory.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.core.wire.Providers;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WantedFileTest {
  private static final List<Providers.Provider> FILES =
      Stream.of(
              "zlib1g-dev /usr/include/zlib.h",
              "zlib1g-dev /usr/lib/aarch64-linux-gnu/pkgconfig/zlib.pc",
              "zlib1g-dev /usr/lib/aarch64-linux-gnu/libz.so",
              "bundler-dev /usr/include/bundled/zlib.h",
              "musl-dev /usr/include/aarch64-linux-musl/zlib.h",
              "libglib2.0-dev /usr/include/glib-2.0/glib.h",
              "libfmt-dev /usr/lib/aarch64-linux-gnu/cmake/fmt/fmt-config.cmake",
              "qt6-base-dev /usr/include/aarch64-linux-gnu/qt6/QtCore/QString",
              "gnutls /usr/include/aarch64-linux-gnu/curl/curl.h",
              "openssl /usr/include/aarch64-linux-gnu/curl/curl.h",
              "openssl /usr/lib/aarch64-linux-gnu/pkgconfig/libcurl.pc",
              "libxml++-dev /usr/lib/pkgconfig/libxml++-2.6.pc")
          .map(line -> new Providers.Provider(line.split(" ", 2)[0], line.split(" ", 2)[1], false))
          .toList();

  @ParameterizedTest
  @CsvSource({
    "zlib.h, zlib1g-dev",
    "/usr/include/zlib.h, zlib1g-dev",
    "ZLIB, zlib1g-dev",
    "-lz, zlib1g-dev",
    "glib.h, libglib2.0-dev",
    "fmt, libfmt-dev",
    "QString, qt6-base-dev",
    "curl/curl.h, gnutls openssl",
    "CURL, openssl",
    "libxml++-2.6, libxml++-dev",
    "lib.h, ''"
  })
  void namesThePackagesThatABuildWouldUse(String name, String packages) {
    WantedFile file = new WantedFile(name);
    Pattern pattern = Pattern.compile(file.pattern());
    List<Providers.Provider> found =
        FILES.stream().filter(one -> pattern.matcher(one.path()).find()).toList();

    assertThat(
            file.bestOf(found).stream()
                .map(Providers.Provider::name)
                .collect(Collectors.joining(" ")))
        .isEqualTo(packages);
  }
}
