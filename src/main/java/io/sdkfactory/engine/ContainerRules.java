package io.sdkfactory.engine;

import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.spec.Companion;
import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.engine.spec.Spec;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Which SDKs can have a container image, whichever engine makes them. */
@Singleton
public record ContainerRules(Sandbox sandbox) {

  public Optional<String> obstacleFor(Spec spec) {
    if (spec.kind() != Kind.STANDARD && spec.kind() != Kind.TOOLCHAIN) {
      return Optional.of("only standard and toolchain SDKs come as a container");
    }
    return sandbox.architectures().contains(spec.host())
        ? Optional.empty()
        : Optional.of(
            "a container is made by running the SDK's installer, and no builder is " + spec.host());
  }

  Optional<FieldError> check(Spec spec) {
    return spec.companions().contains(Companion.CONTAINER)
        ? obstacleFor(spec).map(obstacle -> new FieldError("companions", obstacle))
        : Optional.empty();
  }
}
