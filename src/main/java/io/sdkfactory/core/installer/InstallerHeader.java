package io.sdkfactory.core.installer;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What an installer's shell script says that it will do to the scripts that it unpacks. */
record InstallerHeader(String text) {
  static final InstallerHeader NONE = new InstallerHeader("");

  static final Pattern PAYLOAD_DIGEST = Pattern.compile("(?<=payload_sha256=')[0-9a-f]{64}(?=')");
  private static final String MARKER = "\nMARKER:\n";
  private static final int MAX_BYTES = 1 << 20;
  private static final String USUAL_PLACEHOLDER = "/usr/local/oe-sdk-hardcoded-buildpath";
  private static final String FOLDER = "$target_sdk_dir";
  private static final Pattern PLACEHOLDER =
      Pattern.compile("(?m)^SDK_BUILD_PATH=\"(/[\\w./+-]++)\"$");
  private static final Pattern BUILDTOOLS =
      Pattern.compile("printf \"buildtools\\\\ny\" \\| \\./([\\w.+-]++) ");
  private static final String APPEND_START = "echo \"";
  private static final String APPEND_END = "\" >> $env_setup_script";
  // In an eSDK without buildtools, BitBake leaves that variable to the shell, where it is unset.
  private static final Set<String> NEVER_TRUE =
      Set.of("if [ -n \"\" ]; then", "if [ -n \"${SDK_BUILDTOOLS_INSTALLER}\" ]; then");

  /** Reads up to the payload. */
  static InstallerHeader read(InputStream installer) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int matched = 0; matched < MARKER.length(); ) {
      int next = installer.read();
      if (next < 0 || text.length() > MAX_BYTES) {
        throw new MalformedSdkException("the installer's header has no MARKER: line");
      }
      text.append((char) next);
      if (next == MARKER.charAt(matched)) {
        matched++;
      } else {
        matched = next == '\n' ? 1 : 0;
      }
    }
    return new InstallerHeader(text.toString());
  }

  /** Returns the path that stands for the SDK's folder until the SDK is installed. */
  String placeholder() {
    return first(PLACEHOLDER).orElse(USUAL_PLACEHOLDER);
  }

  boolean isExtensible() {
    return text.contains("SDK_EXTENSIBLE=\"1\"");
  }

  /** Returns the name of the buildtools installer inside an eSDK, if there is one. */
  Optional<String> buildtoolsInstaller() {
    return first(BUILDTOOLS);
  }

  /**
   * Returns the lines that an eSDK's installer echoes onto a script, with the placeholder in them.
   */
  String appendedTo(String script) {
    if (!text.contains("env_setup_script=\"" + FOLDER + "/" + script + "\"")) {
      return "";
    }
    StringBuilder appended = new StringBuilder();
    boolean skipped = false;
    for (String line : text.lines().map(String::strip).toList()) {
      skipped = NEVER_TRUE.contains(line) || (skipped && !line.equals("fi"));
      String echoed = StringUtils.substringBetween(line, APPEND_START, APPEND_END);
      if (!skipped && echoed != null && line.equals(APPEND_START + echoed + APPEND_END)) {
        appended.append(echoed.replaceAll("\\\\([\"$`\\\\])", "$1")).append('\n');
      }
    }
    return appended.toString().replace(FOLDER, placeholder());
  }

  private Optional<String> first(Pattern pattern) {
    return pattern.matcher(text).results().map(found -> found.group(1)).findFirst();
  }
}
