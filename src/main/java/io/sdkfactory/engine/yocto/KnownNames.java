package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.spec.NearestNames;
import io.sdkfactory.engine.spec.TextForm;
import io.sdkfactory.engine.yocto.LayerAdvice.Sort;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the layers offer. It explains a missing name, with the nearest and the layers that have it.
 *
 * @param elsewhere gives the other layers that have a name
 */
record KnownNames(
    List<String> machines,
    List<String> distros,
    List<String> images,
    List<String> packages,
    BiFunction<Sort, String, List<String>> elsewhere) {
  private static final int MOST_CHOICES = 30;
  private static final String CORRECT_IT = "Correct the name, or add the layer that has it.";

  BuildFailure noMachine(String name) {
    String message = unknown("machine", name, machines);
    return failure(FailureCode.UNKNOWN_MACHINE, message, CORRECT_IT, Sort.MACHINE, name);
  }

  BuildFailure noDistro(String name) {
    String message = unknown("distro", name, distros);
    return failure(FailureCode.UNKNOWN_DISTRO, message, CORRECT_IT, Sort.DISTRO, name);
  }

  BuildFailure noImage(String name) {
    String message = unknown("image", name, images);
    return failure(FailureCode.UNKNOWN_IMAGE, message, CORRECT_IT, Sort.RECIPE, name);
  }

  BuildFailure noPackage(String name) {
    return failure(
        FailureCode.UNKNOWN_PACKAGE,
        unknown("package", name, packages),
        "Name a package as its recipe does, before any renaming: zlib-dev, not libz-dev.",
        Sort.PACKAGE,
        name);
  }

  /** Explains a missing name that a layer needs, as opposed to one that the spec gives. */
  BuildFailure needed(String complaint, String hint, Sort sort, @Nullable String name) {
    return failure(FailureCode.LAYER_MISSING, complaint, hint, sort, name);
  }

  private BuildFailure failure(
      FailureCode code, String message, String hint, Sort sort, @Nullable String name) {
    List<String> layers =
        name == null || TextForm.NAME.fault(name).isPresent()
            ? List.of()
            : elsewhere.apply(sort, name);
    if (layers.isEmpty()) {
      return new BuildFailure(code, message, hint);
    }
    return new BuildFailure(
        code,
        "%s The layer index has %s in %s."
            .formatted(
                message.matches("(?s).*[.?]") ? message : message + ".",
                name,
                String.join(", and in ", layers)),
        "Add the layer to the spec, as in: layers: [%s]".formatted(layers.get(0)));
  }

  private static String unknown(String what, String name, List<String> known) {
    List<String> others = known.stream().filter(other -> !other.equals(name)).toList();
    boolean canAdvise =
        !NearestNames.to(name, others).isEmpty()
            || (!others.isEmpty() && others.size() <= MOST_CHOICES);
    return "The layers have no usable %s '%s'.%s"
        .formatted(what, name, canAdvise ? " " + NearestNames.advice(name, others) : "");
  }
}
