package io.sdkfactory.client.editor;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.sdkfactory.client.BuildFolders;
import io.sdkfactory.client.Cache;
import io.sdkfactory.client.CachedSdks;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.core.Json;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;

/**
 * Turns the editor files that {@code init} wrote to a lock file's new SDK. The user's edits stay.
 */
public record Renewal(Cache cache, Path lockFile, LockFile before, LockFile after) {
  /** Returns the new content of each file that changes. */
  public Map<Path, String> files() throws IOException {
    Path project = LockFile.folderOf(lockFile).normalize();
    Set<Path> files = new TreeSet<>(Set.of(project.resolve(EditorFiles.DEV_CONTAINER)));
    new CachedSdks(cache)
        .editorFiles().stream()
            .map(Path::normalize)
            .filter(file -> file.startsWith(project))
            .forEach(files::add);
    Map<Path, String> changed = new LinkedHashMap<>();
    for (Path file : files) {
      // A project below this one has a lock file of its own.
      Path nearest = LockFile.find(requireNonNull(file.getParent())).orElse(lockFile);
      if (Files.isRegularFile(file)
          && !file.toString().endsWith(".lock")
          && !LockFile.folderOf(nearest).normalize().toString().startsWith(project + "/")) {
        String text = Files.readString(file);
        String renewed =
            file.endsWith(EditorFiles.PRESETS)
                ? presets(text)
                : turned(text, ofOtherBoards(project));
        if (!renewed.equals(text)) {
          changed.put(file, renewed);
        }
      }
    }
    return changed;
  }

  private String presets(String text) throws IOException {
    JsonNode all = Json.MAPPER.readTree(text);
    String name = new Board(LockFile.boardOf(lockFile)).preset();
    if (all.path("configurePresets") instanceof ArrayNode presets) {
      for (int i = 0; i < presets.size(); i++) {
        if (presets.get(i).path("name").asText().equals(name)) {
          presets.set(i, Json.MAPPER.readTree(turned(presets.get(i).toString(), Set.of())));
          return EditorFiles.pretty(all);
        }
      }
    }
    return text;
  }

  private String turned(String text, Set<String> spared) throws IOException {
    String sdk = cache.folderOf(after.sha256()).toString();
    String image =
        before.image() == null || after.image() == null
            ? text
            : text.replace(before.image().hex(), after.image().hex());
    return BuildFolders.CACHED_SDK
        .matcher(image)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    spared.contains(found.group(1))
                        ? found.group()
                        : found.group().replace(found.group(1), sdk)));
  }

  private Set<String> ofOtherBoards(Path project) throws IOException {
    Set<String> folders = new HashSet<>();
    try (DirectoryStream<Path> locks = Files.newDirectoryStream(project, "*" + LockFile.NAME)) {
      for (Path lock : locks) {
        folders.add(cache.folderOf(LockFile.read(lock).sha256()).toString());
      }
    }
    folders.remove(cache.folderOf(before.sha256()).toString());
    return folders;
  }
}
