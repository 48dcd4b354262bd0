package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Yocto engine's part of a spec.
 *
 * @param init the shell line that makes the build folder of a repo or git project
 * @param conf lines for local.conf
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
@RecordBuilder
public record YoctoSpec(
    @Nullable KasProject kas,
    @Nullable RepoProject repo,
    @Nullable GitProject git,
    @Nullable SetupProject setup,
    @Nullable String init,
    @Nullable String multiconfig,
    List<String> features,
    List<Layer> layers,
    Map<String, String> variables,
    @Nullable String conf,
    @Nullable Extensible extensible)
    implements YoctoSpecBuilder.With {
  public YoctoSpec {
    features = List.copyOf(new TreeSet<>(features));
    layers =
        layers.stream()
            .distinct()
            .sorted(
                Comparator.comparing(Layer::url)
                    .thenComparing(layer -> String.valueOf(layer.name())))
            .toList();
    variables = Collections.unmodifiableMap(new TreeMap<>(variables));
  }

  /** Returns the project, in whichever form. It is null for a spec with a template. */
  public @Nullable ProjectSource source() {
    return Stream.<@Nullable ProjectSource>of(kas, repo, git, setup)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  public List<Layer> layersByUrl() {
    return layers.stream().filter(layer -> layer.name() == null).toList();
  }

  /** Returns the layers that are to be looked up in the layer index. */
  public List<String> layerNames() {
    return layers.stream().flatMap(layer -> Stream.ofNullable(layer.name())).toList();
  }

  YoctoSpec withSecretsMasked() {
    Map<String, String> masked = new TreeMap<>(variables);
    masked.replaceAll(Secrets::masked);
    return with()
        .variables(masked)
        .init(init == null ? null : Secrets.masked(init))
        .conf(conf == null ? null : Secrets.masked(conf))
        .build();
  }
}
