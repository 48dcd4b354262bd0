package io.sdkfactory.core.verify;

import io.sdkfactory.core.installer.Relocation;
import io.sdkfactory.core.installer.ScriptInventory;
import io.sdkfactory.core.installer.ScriptInventory.Origin;
import io.sdkfactory.core.installer.ScriptInventory.Script;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an installer makes of the signed scripts in one folder. It substitutes forwards, as undoing
 * a substitution is ambiguous. Text here has one character for each byte; folders end in a slash.
 */
record ExpectedScripts(ScriptInventory signed, String folder) {
  private static final String FRAGMENTS = "/environment-setup.d/";

  /** Returns the SDK's own folder, and that of an eSDK's buildtools. */
  Set<String> roots() {
    return signed.scripts().stream().map(Script::root).collect(Collectors.toSet());
  }

  Set<String> fragmentFolders() {
    Stream<String> sourced =
        signed.scripts().stream()
            .flatMap(script -> sysroots(script, "\\w*SYSROOT"))
            .map(sysroot -> sysroot + FRAGMENTS);
    Stream<String> shipped =
        signed.scripts().stream()
            .filter(script -> script.origin() == Origin.SYSROOT)
            .map(script -> script.path().substring(0, script.path().lastIndexOf('/') + 1));
    return Stream.concat(sourced, shipped).collect(Collectors.toSet());
  }

  /** Returns the signed scripts that may lie at a path. */
  List<Script> at(String path) {
    return signed.scripts().stream()
        .filter(
            script ->
                script.origin() == Origin.SSTATE
                    ? path.startsWith("tmp") && path.endsWith(FRAGMENTS + script.path())
                    : path.equals(script.path()))
        .toList();
  }

  /** Returns each content that a sound installation can give a script. */
  Stream<String> formsOf(Script script) {
    if (script.content() == null) {
      return Stream.empty();
    }
    String relocated = script.text().replace(script.placeholder(), rootOf(script));
    return switch (script.origin()) {
      case ENVIRONMENT -> appendices(script).map(appendix -> relocated + appendix);
      case SITE_CONFIG, SYSROOT ->
          new Relocation(script.placeholder(), rootOf(script)).formsOf(script.text());
      case SSTATE ->
          Stream.of(
              script
                  .text()
                  .replace("FIXMESTAGINGDIRHOST", sysroot("OECORE_NATIVE_SYSROOT"))
                  .replace("FIXMESTAGINGDIRTARGET", sysroot("SDKTARGETSYSROOT")));
    };
  }

  /**
   * Returns both forms of the appended lines: dash's echo expands a backslash and an n, and bash's
   * does not.
   */
  private Stream<String> appendices(Script script) {
    if (script.appended().isEmpty()) {
      return Stream.of("");
    }
    return Stream.of(script.appended(), script.appended().replace("\\n", "\n"))
        .map(lines -> lines.replace(script.placeholder(), rootOf(script)));
  }

  private String rootOf(Script script) {
    return (folder + "/" + script.root()).replaceFirst("/$", "");
  }

  private String sysroot(String variable) {
    return signed.scripts().stream()
        .filter(script -> script.root().isEmpty())
        .flatMap(script -> sysroots(script, variable))
        .map(path -> folder + "/" + path)
        .findFirst()
        .orElse(folder);
  }

  /** Returns the folders within the SDK that an environment script assigns to some variables. */
  private static Stream<String> sysroots(Script script, String variables) {
    if (script.origin() != Origin.ENVIRONMENT) {
      return Stream.empty();
    }
    return Pattern.compile(
            "(?m)^export %s=\"?%s/+([\\w./+-]+)\"?$"
                .formatted(variables, Pattern.quote(script.placeholder())))
        .matcher(script.text())
        .results()
        .map(found -> script.root() + found.group(1));
  }
}
