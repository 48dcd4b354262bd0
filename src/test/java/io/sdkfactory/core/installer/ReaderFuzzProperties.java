package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Trees;
import io.sdkfactory.testing.Command;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.BeforeContainer;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.lang3.ArrayUtils;

/** Whatever is done to their input, the readers give a result or their own exception. */
class ReaderFuzzProperties {
  private static final int TAR_BLOCK = 512;
  private static final byte[] HEADER =
      "#!/bin/sh\nSDK_BUILD_PATH=\"/opt/x\"\nMARKER:\n".getBytes(UTF_8);
  private static final Map<String, byte[]> SAMPLES = new HashMap<>();

  /** At a place given in millionths of the length: overwrite, insert, delete or cut off. */
  record Mutation(int kind, int place, byte value) {
    byte[] apply(byte[] bytes) {
      int at = (int) ((long) place * bytes.length / 1_000_000);
      return bytes.length == 0
          ? bytes
          : switch (kind) {
            case 0 -> ArrayUtils.insert(at, bytes, value);
            case 1 -> ArrayUtils.remove(bytes, at);
            case 2 -> Arrays.copyOf(bytes, at);
            default -> ArrayUtils.insert(at, ArrayUtils.remove(bytes, at), value);
          };
    }
  }

  @BeforeContainer
  static void packSamples() throws Exception {
    Path folder = Files.createTempDirectory("fuzz");
    Command.succeed(
        folder,
        "bash",
        "-ec",
        """
        mkdir -p t/s/environment-setup.d && cd t && echo A=1 | tee environment-setup-a > s/environment-setup.d/$(printf x%.0s {1..120}).sh
        ln -s s link && truncate -s 9000 sparse && touch -d @1600000000 . * s/* s/*/*
        tar="tar -cS -b1 --sort=name --mtime=@0 --owner=0 --group=0"
        $tar -f ../gnu . && $tar -H pax --pax-option=delete=atime,delete=ctime -f ../pax . && xz < ../gnu > ../xz && zstd < ../gnu > ../zstd && zip -qryX ../zip . && mv ../zip.zip ../zip
        """);
    for (String name : List.of("gnu", "pax", "xz", "zstd", "zip")) {
      SAMPLES.put(name, Files.readAllBytes(folder.resolve(name)));
    }
    Trees.delete(folder);
  }

  @Provide
  Arbitrary<List<Mutation>> mutations() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 15),
            Arbitraries.randomValue(random -> random.nextInt(1_000_000)),
            Arbitraries.randomValue(
                random ->
                    (byte) (random.nextBoolean() ? random.nextInt() : '0' + random.nextInt(10))))
        .as(Mutation::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(4);
  }

  @Provide
  Arbitrary<String> packings() {
    return Arbitraries.of("xz", "zstd", "zip");
  }

  private static byte[] mutate(byte[] bytes, List<Mutation> mutations) {
    for (Mutation mutation : mutations) {
      bytes = mutation.apply(bytes);
    }
    return bytes;
  }

  private static void readOrRefuse(byte[] installer) throws IOException {
    boolean accepted = true;
    try {
      ScriptInventory inventory =
          new InstallerReader(1 << 20, () -> false)
              .read(new ByteArrayInputStream(installer))
              .inventory();
      assertThat(inventory.installer()).isEqualTo(Digest.of(installer));
      assertThat(inventory.environmentScripts())
          .isNotEmpty()
          .allMatch(script -> script.path().matches("environment-setup-[\\w.+-]+"));
      assertThat(inventory.scripts())
          .noneMatch(script -> script.path().matches("(?s)/.*|(.*/)?\\.\\./.*"));
    } catch (MalformedSdkException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
      accepted = false;
    }
    bothOutcomesOccur(accepted);
  }

  private static void bothOutcomesOccur(boolean accepted) {
    Statistics.collect(accepted);
    Statistics.coverage(
        seen -> {
          seen.check(true).count(count -> count > 0);
          seen.check(false).count(count -> count > 0);
        });
  }

  @Property(tries = 2000, seed = "1")
  void aDamagedInstaller(
      @ForAll("packings") String packing, @ForAll("mutations") List<Mutation> mutations)
      throws IOException {
    readOrRefuse(mutate(ArrayUtils.addAll(HEADER, SAMPLES.get(packing)), mutations));
  }

  /** A compressor's checksum would hide most damage from the tar reader. */
  @Property(tries = 3000, seed = "2")
  void aDamagedTarInASoundInstaller(
      @ForAll boolean pax, @ForAll("mutations") List<Mutation> mutations) throws IOException {
    byte[] tar = mutate(SAMPLES.get(pax ? "pax" : "gnu"), mutations);
    readOrRefuse(
        ArrayUtils.addAll(HEADER, Zstd.compress(Arrays.copyOf(tar, tar.length + TAR_BLOCK))));
  }

  @Property(tries = 2000, seed = "3")
  void aDamagedManifest(@ForAll("mutations") List<Mutation> mutations) {
    String text =
        new String(
            mutate("libz1 armv8a 1:1.3-r0\nlibc6 armv8a 2.39+git0\n".getBytes(UTF_8), mutations),
            UTF_8);
    boolean accepted = true;
    try {
      assertThat(Manifest.parse(text, "m").entries())
          .allSatisfy(
              entry ->
                  assertThat(List.of(entry.name(), entry.architecture(), entry.version()))
                      .allMatch(field -> field.matches("\\p{Graph}+") && text.contains(field)));
    } catch (MalformedSdkException refusal) {
      assertThat(refusal.getMessage()).startsWith("line ");
      accepted = false;
    }
    bothOutcomesOccur(accepted);
  }
}
