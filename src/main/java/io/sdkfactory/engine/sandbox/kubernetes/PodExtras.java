package io.sdkfactory.engine.sandbox.kubernetes;

import io.fabric8.kubernetes.api.model.LocalObjectReference;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Toleration;
import io.fabric8.kubernetes.api.model.TolerationBuilder;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Rewrite;
import io.sdkfactory.platform.settings.Settings;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the operator's settings add to every Job and its Pod. */
final class PodExtras {
  private static final Pattern TAINT =
      Pattern.compile("([\\w./-]+)(?:=([\\w.-]*))?(?::(NoSchedule|PreferNoSchedule|NoExecute))?");

  private final Settings.Kubernetes settings;
  private final List<Rewrite> labels;
  private final List<Toleration> tolerations;

  PodExtras(Settings.Kubernetes settings) {
    this.settings = settings;
    labels = settings.labels().orElse(List.of());
    tolerations = settings.tolerations().orElse(List.of()).stream().map(PodExtras::parse).toList();
    if (labels.stream().anyMatch(label -> label.from().startsWith("sdk-factory/"))) {
      throw new BadSettingException(
          "SDK_FACTORY_KUBERNETES_LABELS cannot set sdk-factory/*: the NetworkPolicies go by those");
    }
  }

  void addTo(ObjectMeta metadata) {
    labels.forEach(pair -> metadata.getLabels().put(pair.from(), pair.to()));
    settings
        .annotations()
        .orElse(List.of())
        .forEach(pair -> metadata.getAnnotations().put(pair.from(), pair.to()));
  }

  void addTo(PodSpec pod) {
    settings
        .nodeSelector()
        .orElse(List.of())
        .forEach(pair -> pod.getNodeSelector().put(pair.from(), pair.to()));
    pod.getTolerations().addAll(tolerations);
    settings.runtimeClass().ifPresent(pod::setRuntimeClassName);
    settings
        .imagePullSecrets()
        .orElse(List.of())
        .forEach(name -> pod.getImagePullSecrets().add(new LocalObjectReference(name)));
  }

  private static Toleration parse(String taint) {
    Matcher parts = TAINT.matcher(taint.strip());
    if (!parts.matches()) {
      throw new BadSettingException(
          "SDK_FACTORY_KUBERNETES_TOLERATIONS: '" + taint + "' is not KEY[=VALUE][:EFFECT]");
    }
    return new TolerationBuilder()
        .withKey(parts.group(1))
        .withOperator(parts.group(2) == null ? "Exists" : "Equal")
        .withValue(parts.group(2))
        .withEffect(parts.group(3))
        .build();
  }
}
