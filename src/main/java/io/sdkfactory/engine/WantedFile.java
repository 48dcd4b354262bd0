package io.sdkfactory.engine;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.core.wire.Providers;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.TextForm;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IORunnable;

/** A header, library, pkg-config module or CMake package, as a developer names it. */
public record WantedFile(String name) {
  private static final int MOST_PROVIDERS = 50;
  // Where compilers, linkers and pkg-config look without being told.
  private static final String USUAL_FOLDERS =
      "/(usr/)?(include|lib(32|64|x32)?|share)/([^/]+-linux-gnu[^/]*/)?(pkgconfig/)?";

  public WantedFile {
    name = TextForm.PATH.check(name.replaceFirst("^-l(.+)", "lib$1.so").replaceFirst("^/+", ""));
  }

  /** What a job reads. The pattern is in the syntax that Python and Java share. */
  record Query(String name, String pattern) {}

  /** Runs the engine's script, which reads the query and reports every path that matches it. */
  public Providers lookUp(Workspace workspace, IORunnable script) throws IOException {
    workspace.writeInput("query.json", CanonicalJson.write(new Query(name, pattern())));
    script.run();
    Providers found = workspace.readReport("providers.json", new TypeReference<Providers>() {});
    return new Providers(bestOf(found.items()), found.isPackage(), found.complete());
  }

  /** Keeps one path for each package, and only those in the usual folders if there are any. */
  List<Providers.Provider> bestOf(List<Providers.Provider> found) {
    Pattern usual = Pattern.compile(USUAL_FOLDERS + ending() + "|.*\\.cmake");
    boolean anyUsual = found.stream().anyMatch(one -> usual.matcher(one.path()).matches());
    Map<String, Providers.Provider> byPackage = new TreeMap<>();
    found.stream()
        .filter(one -> !anyUsual || usual.matcher(one.path()).matches())
        .forEach(one -> byPackage.putIfAbsent(one.name(), one));
    return byPackage.values().stream().limit(MOST_PROVIDERS).toList();
  }

  String pattern() {
    return "/"
        + ending()
        + "$"
        + (Providers.isFileName(name) ? "" : "|/include/(.*/)?" + quoted(name) + "$");
  }

  private String ending() {
    String stem = quoted(name.replaceFirst("^lib(?=.)", ""));
    return Providers.isFileName(name)
        ? quoted(name)
        : "(?i:(lib)?%s(\\.pc|\\.so|-?config\\.cmake))".formatted(stem);
  }

  private static String quoted(String text) {
    return text.replaceAll("[.+]", "\\\\$0");
  }
}
