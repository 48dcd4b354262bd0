package io.sdkfactory.task;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.spec.DebianLock;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.YoctoLock;
import org.jspecify.annotations.Nullable;

/** Checks what was resolved against what the request pinned, whatever the engine did with it. */
public final class PinChecks {
  private PinChecks() {}

  public static void requireMet(Lock pins, Lock resolved) {
    require("builderImage", pins.builderImage(), resolved.builderImage());
    require("template", pins.template(), resolved.template());
    require("scripts", pins.scripts(), resolved.scripts());
    require("publicUrl", pins.yocto().publicUrl(), resolved.yocto().publicUrl());
    require("selection", pins.yocto().selection(), resolved.yocto().selection());
    require(
        "layers",
        pins.yocto().layers().isEmpty() ? null : pins.yocto().layers(),
        resolved.yocto().layers());
    for (YoctoLock.Revision pin : pins.yocto().revisions()) {
      require(
          "the commit of " + pin.url() + " " + pin.ref(),
          pin.commit(),
          resolved.yocto().commitOf(pin).orElse(null));
    }
    pins.yocto()
        .repositories()
        .forEach(
            (name, pin) -> {
              YoctoLock.Repository found = resolved.yocto().repositories().get(name);
              require("the commit of " + name, pin.commit(), found == null ? null : found.commit());
              require("the URL of " + name, pin.url(), found == null ? null : found.url());
              require(
                  "what git describe says of " + name,
                  pin.describe(),
                  found == null ? null : found.describe());
              require(
                  "the patches of " + name,
                  pin.patches().isEmpty() ? null : pin.patches(),
                  found == null ? null : found.patches());
            });
    for (DebianLock.Deb pin : pins.debian().packages()) {
      if (!resolved.debian().packages().contains(pin)) {
        throw BuildFailure.lockUnsatisfiable(
            "this spec does not use the %s package %s %s with digest %s"
                .formatted(pin.side(), pin.name(), pin.version(), pin.sha256()));
      }
    }
  }

  /** Tells whether a lock has a group's commit wherever both have one. */
  public static boolean agree(Lock group, Lock resolved) {
    return resolved.yocto().repositories().entrySet().stream()
            .allMatch(
                ours ->
                    group
                        .yocto()
                        .repositories()
                        .getOrDefault(ours.getKey(), ours.getValue())
                        .commit()
                        .equals(ours.getValue().commit()))
        && resolved.yocto().revisions().stream()
            .allMatch(
                ours -> group.yocto().commitOf(ours).orElse(ours.commit()).equals(ours.commit()));
  }

  private static void require(String what, @Nullable Object pinned, @Nullable Object found) {
    if (pinned != null && !pinned.equals(found)) {
      throw BuildFailure.lockUnsatisfiable(
          "%s is pinned to %s, but is %s"
              .formatted(what, pinned, requireNonNullElse(found, "not used")));
    }
  }
}
