package io.sdkfactory.task;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.spec.DebianLock;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.YoctoLock;
import io.sdkfactory.engine.spec.YoctoLock.Repository;
import org.jspecify.annotations.Nullable;

/** Checks what was resolved against what the request pinned, whatever the engine did with it. */
public final class PinChecks {
  private PinChecks() {}

  public static void requireMet(Lock pins, Lock resolved) {
    require("builderImage", pins.builderImage(), resolved.builderImage());
    require("template", pins.template(), resolved.template());
    require("scripts", pins.scripts(), resolved.scripts());
    requireMet(pins.yocto(), resolved.yocto());
    for (DebianLock.Deb pin : pins.debian().packages()) {
      if (!resolved.debian().packages().contains(pin)) {
        throw BuildFailure.lockUnsatisfiable(
            "this spec does not use the %s package %s %s with digest %s"
                .formatted(pin.side(), pin.name(), pin.version(), pin.sha256()));
      }
    }
  }

  private static void requireMet(YoctoLock pins, YoctoLock resolved) {
    require("publicUrl", pins.publicUrl(), resolved.publicUrl());
    require("selection", pins.selection(), resolved.selection());
    require("layers", pins.layers().isEmpty() ? null : pins.layers(), resolved.layers());
    for (YoctoLock.Revision pin : pins.revisions()) {
      String branch = pin.url() + " " + pin.ref();
      require("the commit of " + branch, pin.commit(), resolved.commitOf(pin).orElse(null));
    }
    pins.repositories()
        .forEach((name, pin) -> requireMet(name, pin, resolved.repositories().get(name)));
  }

  private static void requireMet(String name, Repository pin, @Nullable Repository found) {
    require("the commit of " + name, pin.commit(), found == null ? null : found.commit());
    require("the URL of " + name, pin.url(), requireNonNull(found).url());
    require("what git describe says of " + name, pin.describe(), found.describe());
    require(
        "the patches of " + name, pin.patches().isEmpty() ? null : pin.patches(), found.patches());
  }

  /** Tells whether a lock has a group's commit wherever both have one. */
  public static boolean agree(YoctoLock group, YoctoLock resolved) {
    return resolved.repositories().entrySet().stream()
            .allMatch(
                ours ->
                    group
                        .repositories()
                        .getOrDefault(ours.getKey(), ours.getValue())
                        .commit()
                        .equals(ours.getValue().commit()))
        && resolved.revisions().stream()
            .allMatch(ours -> group.commitOf(ours).orElse(ours.commit()).equals(ours.commit()));
  }

  private static void require(String what, @Nullable Object pinned, @Nullable Object found) {
    if (pinned != null && !pinned.equals(found)) {
      throw BuildFailure.lockUnsatisfiable(
          "%s is pinned to %s, but is %s"
              .formatted(what, pinned, requireNonNullElse(found, "not used")));
    }
  }
}
