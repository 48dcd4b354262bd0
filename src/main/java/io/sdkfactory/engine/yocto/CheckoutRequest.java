package io.sdkfactory.engine.yocto;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.ConfLine;
import io.sdkfactory.engine.spec.Layer;
import io.sdkfactory.engine.spec.ProjectSource;
import io.sdkfactory.engine.spec.RepositoryUrl;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Template;
import io.sdkfactory.engine.spec.YoctoLock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What {@code containers/yocto/projects} reads.
 *
 * @param form which class there does the work; a template is a kas project
 * @param template the kas configuration, where there is no project to take it from
 * @param project the spec's fields for it, with its name in the lock and its folder
 * @param environment what {@code init} is sourced with
 * @param refusedUrls matches the URLs that a project may not name
 */
record CheckoutRequest(
    String form,
    @Nullable JsonNode template,
    @Nullable JsonNode project,
    @Nullable String init,
    Map<String, String> environment,
    List<LayersAt> layers,
    List<String> bundledLayers,
    Map<String, YoctoLock.Repository> pins,
    String refusedUrls,
    boolean extensible) {
  private static final String NXP_EULA = "ACCEPT_FSL_EULA";

  /** A repository of layers that the spec adds. */
  record LayersAt(
      String name, String folder, String url, @Nullable String ref, List<String> paths) {
    static LayersAt of(Layer layer) {
      String folder = RepositoryUrl.folderName(layer.url());
      return new LayersAt(layer.lockName(), folder, layer.url(), layer.ref(), layer.paths());
    }
  }

  static CheckoutRequest of(Assignment work, RepositoryUrl urls) {
    Spec spec = work.spec();
    ProjectSource source = spec.yocto().source();
    return new CheckoutRequest(
        source == null ? "kas" : source.form(),
        work.template().definition().get("kas"),
        source == null ? null : described(source),
        spec.yocto().init(),
        environmentOf(spec),
        spec.yocto().layersByUrl().stream().map(LayersAt::of).toList(),
        bundledLayers(work.template()),
        work.pins().yocto().repositories(),
        urls.refused().pattern(),
        spec.yocto().extensible() != null);
  }

  static List<String> bundledLayers(Template template) {
    return template.definition().path("layers").valueStream().map(JsonNode::asText).toList();
  }

  private static JsonNode described(ProjectSource source) {
    return CanonicalJson.tree(source)
        .put("name", source.lockName())
        .put("folder", RepositoryUrl.folderName(source.url()));
  }

  private static Map<String, String> environmentOf(Spec spec) {
    Map<String, String> variables = new TreeMap<>(Map.of("SDKMACHINE", spec.host()));
    Optional.ofNullable(spec.machine()).ifPresent(name -> variables.put("MACHINE", name));
    Optional.ofNullable(spec.distro()).ifPresent(name -> variables.put("DISTRO", name));
    // NXP's scripts ask again unless they are told the requester's answer in this way.
    Optional.ofNullable(spec.yocto().variables().get(NXP_EULA))
        .or(
            () ->
                ConfLine.in(spec.yocto().conf()).stream()
                    .filter(line -> line.variable().equals(NXP_EULA))
                    .map(ConfLine::value)
                    .reduce((earlier, later) -> later))
        .filter(answer -> answer.matches("[01]"))
        .ifPresent(answer -> variables.put("EULA", answer));
    return variables;
  }
}
