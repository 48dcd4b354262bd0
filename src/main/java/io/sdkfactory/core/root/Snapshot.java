package io.sdkfactory.core.root;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.elf.Elf;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;

/**
 * The record of a root: all that is needed to tell, without it, whether a program will load there.
 *
 * @param libraries by their real paths; empty if only a list of packages was given
 * @param others the loader's own files; and, with no content, those that only look like libraries
 * @param owners the package of each library, by the path that the package lists
 */
public record Snapshot(
    List<Installed> packages,
    @Nullable List<String> features,
    NavigableMap<String, Elf> libraries,
    NavigableMap<String, String> links,
    NavigableMap<String, byte[]> others,
    NavigableMap<String, String> owners)
    implements Root {
  public static final int MAX_COMPRESSED_BYTES = 10_000_000;
  static final int MAX_BYTES = 96 << 20;

  private static final ObjectMapper JSON =
      Json.builder().defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL)).build();

  public Snapshot {
    Validate.noNullElements(new Object[] {packages, libraries, links, others, owners});
  }

  public static Snapshot read(InputStream compressed) throws IOException {
    try (InputStream json =
        BoundedInputStream.builder()
            .setInputStream(new GZIPInputStream(compressed, 1 << 16))
            .setMaxCount(MAX_BYTES)
            .get()) {
      return JSON.readValue(json, Snapshot.class);
    }
  }

  public byte[] compressed() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    JSON.writeValue(new GZIPOutputStream(bytes, 1 << 16), this);
    return bytes.toByteArray();
  }

  public Snapshot withPackages(List<Installed> listed) {
    return new Snapshot(listed, features, libraries, links, others, owners);
  }

  /** Returns the libraries that programs link with, by architecture and soname. Plugins are not. */
  public NavigableMap<String, Image> linkable() {
    NavigableMap<String, Image> found = new TreeMap<>();
    Stream.concat(libraries.keySet().stream(), links.keySet().stream())
        .filter(Pattern.compile("(/usr)?/lib[^/]*/([^/]+-linux-[^/]+/)?[^/]+").asMatchPredicate())
        .forEach(
            path ->
                open(path)
                    .filter(image -> path.endsWith("/" + image.elf().soname()))
                    .ifPresent(
                        image ->
                            found.put(image.name() + " " + image.elf().architecture(), image)));
    return found;
  }

  @Override
  public @Nullable String linkAt(String path) {
    return links.get(path);
  }

  @Override
  public @Nullable Elf elfAt(String path) {
    return libraries.get(path);
  }

  @Override
  public boolean has(String path) {
    return libraries.containsKey(path)
        || others.containsKey(path)
        || namesIn(path).findAny().isPresent();
  }

  @Override
  public byte[] bytesAt(String path) {
    return others.getOrDefault(path, new byte[0]);
  }

  @Override
  public Stream<String> namesIn(String folder) {
    return Stream.of(libraries, links)
        .flatMap(paths -> paths.subMap(folder + "/", folder + "0").keySet().stream())
        .map(path -> path.substring(folder.length() + 1))
        .map(name -> StringUtils.substringBefore(name, "/"))
        .distinct();
  }

  @Override
  public Optional<Installed> ownerOf(String path) {
    return ownerIn(this, path);
  }

  /** Where no package lists the file, Debian's and Yocto's rule for names usually finds it. */
  Optional<Installed> ownerIn(Root root, String path) {
    String file = FilenameUtils.getName(path);
    String soname = root.open(path).map(Image::name).orElse(file);
    String name =
        owners.entrySet().stream()
            .filter(
                listed ->
                    listed.getKey().endsWith("/" + file)
                        && root.realPath(listed.getKey()).equals(path))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(
                soname
                    .toLowerCase(Locale.ROOT)
                    .replace('_', '-')
                    .replaceFirst("(?<=\\d)\\.so\\.", "-")
                    .replace(".so.", ""));
    return packages.stream().filter(one -> one.name().equals(name)).findFirst();
  }
}
