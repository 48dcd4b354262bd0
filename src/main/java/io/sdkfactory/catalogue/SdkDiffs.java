package io.sdkfactory.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.wire.CveChanges;
import io.sdkfactory.core.wire.SdkDiff;
import io.sdkfactory.core.wire.SdkDiff.Change;
import io.sdkfactory.core.wire.SdkDiff.PackageChange;
import io.sdkfactory.core.wire.SdkDiff.PackageChanges;
import io.sdkfactory.core.wire.SdkDiff.WarningChanges;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.engine.spec.CanonicalJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares two SDKs by their records. */
final class SdkDiffs {
  private SdkDiffs() {}

  static SdkDiff between(
      Sdk from, List<SdkPackage> before, Sdk to, List<SdkPackage> after, CveChanges cves) {
    return new SdkDiff(
        from.id(),
        to.id(),
        changes(from, to, SdkDiffs::toolchainOf),
        packageChanges(byName(before), byName(after)),
        changes(from, to, SdkDiffs::commitsOf),
        changes(from, to, SdkDiffs::inputsOf),
        new WarningChanges(warningsOnlyOf(to, from), warningsOnlyOf(from, to)),
        cves,
        null);
  }

  private static List<String> warningsOnlyOf(Sdk sdk, Sdk other) {
    List<String> theirs = other.tests().warnings();
    return sdk.tests().warnings().stream().filter(warning -> !theirs.contains(warning)).toList();
  }

  private static List<Change> changes(Sdk from, Sdk to, Function<Sdk, Map<String, String>> facts) {
    Map<String, String> before = facts.apply(from);
    Map<String, String> after = facts.apply(to);
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(before.get(name), after.get(name)))
        .map(name -> new Change(name, before.get(name), after.get(name)))
        .toList();
  }

  private static PackageChanges packageChanges(
      Map<String, SdkPackage> before, Map<String, SdkPackage> after) {
    List<PackageChange> changed = new ArrayList<>();
    after.forEach(
        (key, now) -> {
          SdkPackage was = before.getOrDefault(key, now);
          boolean sameVersion = was.version().equals(now.version());
          if (!sameVersion
              || (was.buildHash() != null
                  && now.buildHash() != null
                  && !was.buildHash().equals(now.buildHash()))) {
            changed.add(
                new PackageChange(
                    now.side(), now.name(), was.version(), now.version(), sameVersion));
          }
        });
    return new PackageChanges(changed, onlyIn(after, before), onlyIn(before, after));
  }

  private static List<SdkPackage> onlyIn(
      Map<String, SdkPackage> these, Map<String, SdkPackage> others) {
    return these.entrySet().stream()
        .filter(entry -> !others.containsKey(entry.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  private static Map<String, SdkPackage> byName(List<SdkPackage> packages) {
    return packages.stream()
        .collect(
            Collectors.toMap(
                listed -> listed.name() + " " + listed.side(),
                listed -> listed,
                (first, repeat) -> first,
                TreeMap::new));
  }

  private static Map<String, String> toolchainOf(Sdk sdk) {
    Map<String, String> facts = new TreeMap<>();
    facts.put("compiler", sdk.tests().compiler());
    facts.put("libc", sdk.tests().libc());
    return facts;
  }

  private static Map<String, String> commitsOf(Sdk sdk) {
    Map<String, String> commits = new TreeMap<>();
    sdk.lock()
        .yocto()
        .repositories()
        .forEach((name, repository) -> commits.put(name, repository.commit()));
    sdk.lock()
        .yocto()
        .revisions()
        .forEach(
            revision ->
                commits.put(
                    revision.recipe() + ": " + revision.url() + " " + revision.ref(),
                    revision.commit()));
    return commits;
  }

  private static Map<String, String> inputsOf(Sdk sdk) {
    Map<String, String> inputs = new TreeMap<>();
    CanonicalJson.tree(sdk.spec().withSecretsMasked())
        .remove(List.of("lock"))
        .properties()
        .forEach(field -> inputs.put("spec." + field.getKey(), textOf(field.getValue())));
    CanonicalJson.tree(sdk.lock())
        .retain("builderImage", "template", "scripts", "publicUrl")
        .properties()
        .forEach(field -> inputs.put(field.getKey(), textOf(field.getValue())));
    sdk.lock()
        .yocto()
        .repositories()
        .forEach(
            (name, repository) ->
                repository
                    .patches()
                    .forEach(
                        patch ->
                            inputs.put(
                                "patch " + name + ": " + patch.path(), patch.sha256().hex())));
    return inputs;
  }

  private static String textOf(JsonNode value) {
    return value.isTextual() ? value.asText() : value.toString();
  }
}
