package io.sdkfactory.engine.check;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.Pieces;
import io.sdkfactory.core.installer.PlainCopy;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.ErrorExcerpt;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Extensible;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Tests;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tries an SDK out, whichever engine made it, in an image that has no cross tools. */
@Singleton
public record SdkTester(Steps steps, Sandbox sandbox, Settings settings) {
  public static final String FOLDER = "sdk";
  private static final String UNPUBLISHED =
      "Nothing was published. The build's log has every check's output.";

  /** What {@code containers/test/run-checks} writes. */
  record Findings(
      @Nullable String compiler,
      @Nullable String libc,
      List<TestReport.Check> checks,
      @Nullable List<TestReport.Advisory> advisories) {}

  /** Returns the present digest of the tester image. */
  public Digest image() {
    return sandbox.resolveImage(settings.sandbox().testerImage());
  }

  /**
   * Throws if a check fails that the spec does not waive, so that the SDK goes no further.
   *
   * @param bench its {@link #FOLDER} is where the SDK is installed. If the base lies there already,
   *     only the installer's own pieces are unpacked over it.
   */
  public TestReport test(Assignment work, Workspace bench, BuiltSdk built, Digest image)
      throws IOException {
    String installer = built.installer().getFileName().toString();
    if (!installer.endsWith(".sh")) {
      return TestReport.untested("It is a bare archive, with no installer to run.");
    }
    if (!work.spec().host().equals(work.architecture())) {
      return TestReport.untested(
          "It runs on %s hosts, and the builder is %s."
              .formatted(work.spec().host(), work.architecture()));
    }
    steps.installScripts(bench, "test");
    bench.writeInput("requested.json", CanonicalJson.write(requestedPackages(work.spec(), built)));
    bench.writeInput("modules.json", CanonicalJson.write(LibraryModules.of(work, built)));
    if (built.pieces() != null) {
      describe(built.pieces(), built.plain(), bench);
    }
    List<String> command =
        List.of("/job/scripts/run-checks", work.spec().kind().toString(), "/sdk/" + installer);
    ErrorExcerpt console = new ErrorExcerpt();
    int status = steps.runOnProduct(work, bench, image, command, sstateFor(work), console);
    Optional<Findings> findings = bench.findReport("tests.json", new TypeReference<Findings>() {});
    List<TestReport.Check> checks = findings.map(Findings::checks).orElse(List.of());
    List<TestReport.Check> failures =
        checks.stream()
            .filter(check -> check.result() == TestReport.Result.FAILED)
            .filter(check -> !work.spec().waivers().contains(check.name()))
            .toList();
    if (!failures.isEmpty()) {
      throw failed(work.spec(), failures);
    }
    if (status != 0 || checks.isEmpty()) {
      throw new BuildFailure(
          FailureCode.TEST_FAILED,
          "The SDK's checks broke off: " + console.headline(),
          UNPUBLISHED);
    }
    return new TestReport(
        TestReport.Status.PASSED,
        null,
        findings.get().compiler(),
        findings.get().libc(),
        checks,
        requireNonNullElse(findings.get().advisories(), List.of()));
  }

  /**
   * Tells {@code containers/test/quick/xz} of each piece, and where its bytes lie if it is not new.
   */
  private static void describe(Pieces pieces, @Nullable PlainCopy copy, Workspace bench)
      throws IOException {
    Map<Digest, Long> starts = new HashMap<>();
    if (copy != null) {
      Files.createLink(bench.inputs().resolve("plain"), copy.file());
      starts.putAll(copy.startsOf(pieces));
      starts.keySet().retainAll(copy.fromStock());
    }
    bench.writeInput("own-bytes", Long.toString(pieces.ownBytes()));
    bench.writeInput(
        "pieces.json",
        CanonicalJson.write(
            pieces.all().stream()
                .map(
                    piece ->
                        List.of(
                            piece.size(),
                            starts.getOrDefault(piece.plain(), -1L),
                            piece.plainSize()))
                .toList()));
  }

  static List<Mount> sstateFor(Assignment work) throws IOException {
    Extensible extensible = work.spec().yocto().extensible();
    if (extensible == null || extensible.type() != Extensible.Type.MINIMAL) {
      return List.of();
    }
    return work.workspace().cache("sstate").stream()
        .map(cache -> Mount.readOnly(cache.source(), cache.target()))
        .toList();
  }

  private static Map<String, Map<String, List<String>>> requestedPackages(
      Spec spec, BuiltSdk built) {
    Function<List<String>, Map<String, List<String>>> withAliases =
        names ->
            names.stream()
                .collect(
                    Collectors.toMap(
                        name -> name, name -> built.aliases().getOrDefault(name, List.of())));
    return Map.of(
        Side.TARGET.toString(), withAliases.apply(spec.requestedPackages().names().target()),
        Side.HOST.toString(), withAliases.apply(spec.requestedPackages().names().host()));
  }

  private static BuildFailure failed(Spec spec, List<TestReport.Check> failures) {
    SortedSet<String> toWaive = new TreeSet<>(spec.waivers());
    failures.forEach(check -> toWaive.add(check.name()));
    String waiver =
        " If that is a false alarm, request it again with 'tests: {waive: [%s]}'."
            .formatted(String.join(", ", toWaive));
    return new BuildFailure(
        FailureCode.TEST_FAILED,
        "The SDK failed its '" + failures.get(0).name() + "' check:\n" + failures.get(0).detail(),
        UNPUBLISHED + (toWaive.stream().allMatch(Tests::isWaivable) ? waiver : ""));
  }
}
