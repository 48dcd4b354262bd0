package io.sdkfactory.core.installer;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.core.installer.ScriptInventory.Origin;
import io.sdkfactory.core.installer.ScriptInventory.Script;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.lang3.StringUtils;

/** One pass over an installer: refuses what is unsafe to unpack, and gathers the scripts. */
final class PayloadWalk {
  private static final String ENVIRONMENT = "environment-setup-";
  private static final Pattern ENVIRONMENT_NAME =
      Pattern.compile(ENVIRONMENT + "[A-Za-z0-9._+-]{1,160}");
  private static final Pattern FRAGMENT =
      Pattern.compile("(?s)(?!layers/).+/environment-setup\\.d/[^/]*\\.sh");
  private static final Pattern SSTATE_SYSROOT =
      Pattern.compile("sstate-cache/.+_populate_sysroot\\.tar\\.zst");
  private static final Pattern SSTATE_FRAGMENT =
      Pattern.compile("(?s)(\\./)?[^/]+/environment-setup\\.d/[^/]*\\.sh");
  private static final int MAX_PATH = 4096;
  private static final int MAX_ENVIRONMENT_SCRIPTS = 16;
  private static final int MAX_SCRIPTS = 512;
  private static final int MAX_SCRIPT_BYTES = 1 << 20;

  private final ByteLimit streams;
  private final ByteLimit contents;
  private final ByteLimit scriptBytes = new ByteLimit(8 << 20, "the sum of its shell scripts");
  private final Runnable checkpoint;
  private final List<Script> scripts = new ArrayList<>();
  private final Edges edges = new Edges();

  PayloadWalk(long maxUnpackedBytes, Runnable checkpoint) {
    streams = new ByteLimit(maxUnpackedBytes, "the payload");
    contents = new ByteLimit(maxUnpackedBytes, "the payload");
    this.checkpoint = checkpoint;
  }

  List<Script> scripts() {
    return scripts.stream().distinct().sorted(Comparator.comparing(Script::path)).toList();
  }

  Edges edges() {
    return edges;
  }

  /** Walks an installer that unpacks into a folder of the SDK, and gives its unpacked size. */
  long installer(InputStream installer, Payload.Shortcut shortcut, String root) throws IOException {
    try (Payload payload = new Payload(installer, shortcut, streams, contents, checkpoint)) {
      String buildtools =
          root.isEmpty() ? payload.header().buildtoolsInstaller().orElse(null) : null;
      for (ArchiveEntry entry = payload.next(); entry != null; entry = payload.next()) {
        String name = safeName(entry);
        if (root.isEmpty()) {
          edges.passEntry(name, payload.entryStart(), entry.getSize());
        }
        boolean atTop = !name.contains("/");
        if (atTop && name.startsWith(ENVIRONMENT)) {
          checkEnvironmentScript(name, entry);
          add(payload, entry, name, Origin.ENVIRONMENT, root);
        } else if (atTop && name.startsWith("site-config-")) {
          add(payload, entry, name, Origin.SITE_CONFIG, root);
        } else if (FRAGMENT.matcher(name).matches()) {
          add(payload, entry, name, Origin.SYSROOT, root);
        } else if (name.equals(buildtools)) {
          installer(payload.content(), Payload.Shortcut.NONE, "buildtools/");
        } else if (SSTATE_SYSROOT.matcher(name).matches() && Payload.isRegularFile(entry)) {
          sstateObject(payload.content());
        }
      }
      if (root.isEmpty()) {
        edges.passEnding(payload.entryStart());
      }
      return payload.contentBytes();
    }
  }

  private void sstateObject(InputStream object) throws IOException {
    try (Payload payload =
        new Payload(object, Payload.Shortcut.NONE, streams, contents, checkpoint)) {
      for (ArchiveEntry entry = payload.next(); entry != null; entry = payload.next()) {
        String name = entry.getName();
        if (name.length() <= MAX_PATH && SSTATE_FRAGMENT.matcher(name).matches()) {
          add(payload, entry, name.substring(name.lastIndexOf('/') + 1), Origin.SSTATE, "");
        }
      }
    }
  }

  private void add(Payload payload, ArchiveEntry entry, String name, Origin origin, String root)
      throws IOException {
    // A shell would wait on a pipe for ever, or run whatever is written to it.
    if (Payload.isNamedPipe(entry)) {
      throw new MalformedSdkException(name + " is a named pipe in the place of a script");
    }
    // The later copy would be installed, whichever of the two we had signed.
    if (origin != Origin.SSTATE && scripts.stream().anyMatch(s -> s.path().equals(root + name))) {
      throw new MalformedSdkException(name + " is in the payload twice");
    }
    if (scripts.size() == MAX_SCRIPTS) {
      throw new MalformedSdkException("the installer holds over " + MAX_SCRIPTS + " shell scripts");
    }
    byte[] content =
        new ByteLimit(MAX_SCRIPT_BYTES, name)
            .charging(scriptBytes.charging(payload.content()))
            .readAllBytes();
    scripts.add(
        new Script(
            root + name,
            origin,
            root,
            payload.header().placeholder(),
            Payload.isRegularFile(entry) ? Base64.getEncoder().encodeToString(content) : null,
            origin == Origin.ENVIRONMENT ? payload.header().appendedTo(name) : ""));
  }

  static String safeName(ArchiveEntry entry) throws MalformedSdkException {
    String given = entry.getName();
    String shown = StringUtils.abbreviate(given, 200);
    List<String> steps = List.of(given.split("/", -1));
    if (given.length() > MAX_PATH || given.startsWith("/") || steps.contains("..")) {
      throw new MalformedSdkException(
          "'" + shown + "' is too long, or leads out of the SDK's folder");
    }
    if (entry instanceof TarArchiveEntry tar && (tar.isBlockDevice() || tar.isCharacterDevice())) {
      throw new MalformedSdkException(shown + " is a device");
    }
    return plainPath(given);
  }

  static String plainPath(String name) {
    return Stream.of(name.split("/", -1))
        .filter(step -> !step.isEmpty() && !step.equals("."))
        .collect(joining("/"));
  }

  private void checkEnvironmentScript(String name, ArchiveEntry entry)
      throws MalformedSdkException {
    if (!ENVIRONMENT_NAME.matcher(name).matches()) {
      throw new MalformedSdkException("'" + name + "' is not a plain name for a script");
    }
    if (!Payload.isRegularFile(entry)) {
      throw new MalformedSdkException(name + " is not a regular file");
    }
    if (scripts.stream().filter(script -> script.origin() == Origin.ENVIRONMENT).count()
        == MAX_ENVIRONMENT_SCRIPTS) {
      throw new MalformedSdkException(
          "the installer holds over " + MAX_ENVIRONMENT_SCRIPTS + " environment-setup scripts");
    }
  }
}
