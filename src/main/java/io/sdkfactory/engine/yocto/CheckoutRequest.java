package io.sdkfactory.engine.yocto;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.spec.KasProject;
import io.sdkfactory.spec.RepositoryUrl;
import io.sdkfactory.spec.Template;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What {@code containers/yocto/checkout} reads.
 *
 * @param template the kas configuration, where there is no project to take it from
 * @param refusedUrls matches the URLs that a project's kas files may not name
 */
record CheckoutRequest(
    @Nullable JsonNode template,
    @Nullable Source project,
    List<Source> layers,
    List<String> bundledLayers,
    Map<String, String> pins,
    Map<String, String> describePins,
    @Nullable String refusedUrls) {

  /** A repository that the spec names, with its kas files or its layers. */
  record Source(String name, String folder, String url, @Nullable String ref, List<String> paths) {}

  static CheckoutRequest of(Assignment work, RepositoryUrl urls) {
    KasProject kas = work.spec().kas();
    Map<String, String> pins = new TreeMap<>();
    work.pins().repositories().forEach((name, pin) -> pins.put(name, pin.commit()));
    Map<String, String> describePins = new TreeMap<>();
    work.pins()
        .repositories()
        .forEach((name, pin) -> describePins.compute(name, (key, none) -> pin.describe()));
    return new CheckoutRequest(
        work.template().definition().get("kas"),
        kas == null ? null : source(KasProject.LOCK_NAME, kas.url(), kas.ref(), kas.files()),
        work.spec().layers().stream()
            .map(layer -> source(layer.lockName(), layer.url(), layer.ref(), layer.paths()))
            .toList(),
        bundledLayers(work.template()),
        pins,
        describePins,
        kas == null ? null : urls.refused().pattern());
  }

  static List<String> bundledLayers(Template template) {
    return template.definition().path("layers").valueStream().map(JsonNode::asText).toList();
  }

  private static Source source(String name, String url, @Nullable String ref, List<String> paths) {
    return new Source(name, RepositoryUrl.folderName(url), url, ref, paths);
  }
}
