package io.sdkfactory.client;

import static java.util.stream.Collectors.toMap;

import io.sdkfactory.core.elf.Instructions;
import io.sdkfactory.core.host.UnicodeText;
import io.sdkfactory.core.root.Installed;
import io.sdkfactory.core.root.PackageList;
import io.sdkfactory.core.root.Recorder;
import io.sdkfactory.core.root.Snapshot;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads a device's root file system from where it can be had. */
public record DeviceSources(Terminal terminal) {
  private static final String MARKER = "@sdk-factory ";

  /** Reads a folder, or a tar archive with any common compression. */
  public Snapshot ofRoot(Path root) throws IOException {
    Recorder recorder = new Recorder();
    if (Files.isDirectory(root)) {
      return finish(recorder.addFolder(root.toRealPath()), null, root);
    }
    try (InputStream file = new BufferedInputStream(Files.newInputStream(root))) {
      try {
        addArchive(recorder, decompressed(file));
      } catch (IOException | IllegalArgumentException e) {
        throw Failure.usage(root + " cannot be read as a tar archive: " + e.getMessage());
      }
    }
    return finish(recorder, null, root);
  }

  /** Uses the user's own ssh, with its configuration and its prompts. */
  public Snapshot overSsh(String host, Map<String, String> environment) throws IOException {
    ProcessBuilder ssh =
        new ProcessBuilder("env", "ssh", "-T", "--", host, "sh")
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    ssh.environment().putAll(environment);
    Process process = ssh.start();
    Recorder recorder = new Recorder();
    Map<String, String> parts = Map.of();
    try (InputStream answer = new BufferedInputStream(process.getInputStream(), 1 << 16)) {
      try (OutputStream script = process.getOutputStream()) {
        script.write(IOUtils.resourceToByteArray("/io/sdkfactory/client/describe-device.sh"));
      }
      parts = partsOf(answer);
      for (answer.mark(1); answer.read() >= 0; answer.mark(1)) {
        answer.reset();
        addArchive(recorder, answer);
      }
    } catch (IOException e) {
      process.destroy();
      throw unread(host, String.valueOf(e.getMessage()));
    }
    int status = process.onExit().join().exitValue();
    if (status != 0 || !parts.containsKey("files")) {
      throw unread(host, "ssh ended with status " + status);
    }
    parts
        .getOrDefault("owners", "")
        .lines()
        .forEach(
            line ->
                recorder.addOwner(
                    StringUtils.substringAfter(line, " "), StringUtils.substringBefore(line, " ")));
    List<String> features =
        Instructions.offeredBy(
            parts.getOrDefault("machine", "").strip(), parts.getOrDefault("cpuinfo", ""));
    Snapshot found = finish(recorder, features.isEmpty() ? null : features, host);
    return parts.containsKey("packages")
        ? found.withPackages(PackageList.parse(parts.get("packages")))
        : found;
  }

  public static List<Installed> packagesIn(Path name, byte[] list) {
    try {
      return PackageList.parse(
          UnicodeText.of(list)
              .orElseThrow(() -> Failure.usage(name + " " + UnicodeText.REFUSAL + ".")));
    } catch (IllegalArgumentException e) {
      throw Failure.usage(name + " is not a list of packages: " + e.getMessage() + ".");
    }
  }

  /** Reads up to the archive. What a login script prints comes before the first part. */
  private static Map<String, String> partsOf(InputStream answer) throws IOException {
    Map<String, StringBuilder> parts = new HashMap<>();
    StringBuilder part = new StringBuilder();
    StringBuilder line = new StringBuilder();
    for (int next; !parts.containsKey("files") && (next = answer.read()) >= 0; ) {
      line.append((char) next);
      if (next == '\n') {
        if (line.indexOf(MARKER) == 0) {
          part =
              parts.computeIfAbsent(
                  line.substring(MARKER.length()).strip(), name -> new StringBuilder());
        } else {
          part.append(line);
        }
        line.setLength(0);
      }
    }
    return parts.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, one -> one.getValue().toString()));
  }

  private static InputStream decompressed(InputStream file) throws IOException {
    try {
      return new CompressorStreamFactory(true).createCompressorInputStream(file);
    } catch (CompressorException plain) {
      return file;
    }
  }

  private static void addArchive(Recorder recorder, InputStream archive) throws IOException {
    recorder.addArchive(archive, "/", Files.createTempFile("sdk-factory", null));
  }

  private Snapshot finish(Recorder recorder, @Nullable List<String> features, Object source) {
    recorder.damaged().forEach(fault -> terminal.note("Left out: " + fault + "."));
    Snapshot found = recorder.finish(features);
    if (found.loaders().isEmpty()) {
      throw Failure.usage(
          source + " has no loader in /lib, so it is not the top of a root file system.");
    }
    return found;
  }

  private static Failure unread(String host, String reason) {
    return new Failure(
        Exit.FAILED,
        "device-unreadable",
        "Cannot read " + host + ": " + reason + ". Nothing was recorded.");
  }
}
