package io.sdkfactory.client.commands;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A choice of SDK, for the commands that also take its id as their argument. */
final class SdkArgument {
  @Parameters(
      arity = "0..1",
      paramLabel = "SDK",
      description = "Its id, the start of that, or a spec file.")
  @Nullable String id;

  @Mixin SdkChoice options = new SdkChoice();

  SdkChoice choice() {
    options.orNamed(id);
    return options;
  }
}
