package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.Digest;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Every script in an installer that a developer's shell will source, before relocation. It is
 * published and signed, so that an installed SDK can be checked without its installer.
 *
 * @param installer the digest of the installer that it describes
 */
public record ScriptInventory(Digest installer, List<Script> scripts) {
  public static final String STATEMENT = "scripts:v1";
  public static final String FILE_NAME = "scripts.json";

  private static final Pattern TARGET_SYSROOT =
      Pattern.compile("(?m)^export SDKTARGETSYSROOT=\\S*/(sysroots/\\w[\\w.+-]*)\"?$");
  private static final Pattern TARGET_ARCH =
      Pattern.compile("(?m)^export OECORE_TARGET_ARCH=\"?(\\w{1,40})\"?$");

  /** Where a script comes from, which decides what installing does to it. */
  public enum Origin {
    ENVIRONMENT,
    SITE_CONFIG,
    SYSROOT,
    /**
     * The script is in an eSDK's sstate, and reaches a sysroot only once its recipe is installed.
     */
    SSTATE
  }

  /**
   * One script.
   *
   * @param path within the SDK; for one from sstate, its name alone
   * @param root the folder, empty or ending in a slash, that takes the placeholder's place
   * @param content in Base64; null for a link
   * @param appended the lines that the installer adds to it
   */
  public record Script(
      String path,
      Origin origin,
      String root,
      String placeholder,
      @Nullable String content,
      String appended) {

    public byte[] bytes() {
      return Base64.getDecoder().decode(requireNonNullElse(content, ""));
    }

    /** Returns the content as text, with one character for each byte. */
    public String text() {
      return new String(bytes(), ISO_8859_1);
    }
  }

  /** Returns the compiler's target, as the main environment script names it. */
  public Optional<String> targetArchitecture() {
    return inMainScript(TARGET_ARCH);
  }

  /** Returns the target's sysroot, by its path within the SDK. */
  public Optional<String> targetSysroot() {
    return inMainScript(TARGET_SYSROOT);
  }

  public static Optional<String> targetSysrootIn(String script) {
    return TARGET_SYSROOT.matcher(script).results().map(found -> found.group(1)).findFirst();
  }

  private Optional<String> inMainScript(Pattern assignment) {
    return environmentScripts().stream()
        .filter(script -> !script.path().contains("mllib"))
        .flatMap(script -> assignment.matcher(script.text()).results())
        .map(found -> found.group(1))
        .findFirst();
  }

  /** Returns the SDK's own environment scripts, which are also published one by one. */
  public List<Script> environmentScripts() {
    return scripts.stream()
        .filter(script -> script.origin() == Origin.ENVIRONMENT && script.root().isEmpty())
        .toList();
  }

  void requireEnvironmentScript() throws MalformedSdkException {
    if (environmentScripts().isEmpty()) {
      throw new MalformedSdkException("the installer holds no environment-setup script");
    }
  }
}
