package io.sdkfactory.engine;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.engine.sandbox.StopSignal;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Template;
import io.sdkfactory.engine.spec.Templates;
import io.sdkfactory.platform.settings.Rewrite;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Gathers what an engine needs to work on a spec. */
@Singleton
public record Assignments(
    Settings settings, Templates templates, Sandbox sandbox, Workspaces workspaces) {

  /** Where an assignment's work is done, who hears of it, and what stops it. */
  public record Setting(
      String workspace,
      Caches caches,
      Consumer<String> log,
      Consumer<Progress> progress,
      StopSignal stop) {
    public Setting with(Consumer<String> other) {
      return new Setting(workspace, caches, other, progress, stop);
    }

    public Setting with(Caches other) {
      return new Setting(workspace, other, log, progress, stop);
    }
  }

  /** Creates an assignment with an empty workspace, deleting whatever an earlier attempt left. */
  public Assignment create(Spec spec, Lock pins, Setting setting) throws IOException {
    Template template = template(spec);
    Digest image = sandbox.resolveImage(builderImage(spec));
    workspaces.delete(setting.workspace());
    boolean networked =
        settings.builds().networkedProjects().orElse(List.of()).contains(spec.project());
    return offline(spec, setting)
        .pins(pins)
        .template(template)
        .builderImage(image)
        .isolation(new Isolation(setting.caches(), networked, false))
        .build();
  }

  /** Takes up a workspace whose build step has started. Only one with no network can be resumed. */
  public Assignment resume(Spec spec, Lock lock, Setting setting) throws IOException {
    Digest image = requireNonNull(lock.builderImage());
    return offline(spec, setting).pins(lock).template(template(spec)).builderImage(image).build();
  }

  /** Creates an assignment for a job on a built SDK, whose template need not exist any more. */
  public Assignment forUnpacking(Spec spec, Setting setting) throws IOException {
    return offline(spec, setting)
        .pins(Lock.EMPTY)
        .template(Template.FOR_KAS_PROJECTS)
        .builderImage(sandbox.resolveImage(settings.sandbox().builderImage()))
        .build();
  }

  private AssignmentBuilder offline(Spec spec, Setting setting) throws IOException {
    return AssignmentBuilder.builder()
        .id(setting.workspace())
        .spec(spec)
        .device(List.of())
        .architecture(architectureFor(spec))
        .isolation(new Isolation(setting.caches(), false, false))
        .workspace(workspaces.create(setting.workspace(), setting.caches()))
        .log(setting.log())
        .progress(setting.progress())
        .stop(setting.stop());
  }

  /** Prefers the architecture of the SDK's host, as the SDK can only be tested there. */
  private String architectureFor(Spec spec) {
    return sandbox.architectures().contains(spec.host())
        ? spec.host()
        : sandbox.architectures().get(0);
  }

  private Template template(Spec spec) {
    if (spec.template() == null) {
      return Template.FOR_KAS_PROJECTS;
    }
    return templates
        .named(spec.template())
        .orElseThrow(
            () ->
                new BuildFailure(
                    FailureCode.UNKNOWN_TEMPLATE,
                    "The template " + spec.template() + " has been removed",
                    "GET /api/v1/templates lists those that exist."));
  }

  private String builderImage(Spec spec) {
    if (spec.builder() == null) {
      return settings.sandbox().builderImage();
    }
    return settings.sandbox().builders().orElse(List.of()).stream()
        .filter(builder -> builder.from().equals(spec.builder()))
        .map(Rewrite::to)
        .findFirst()
        .orElseThrow(
            () ->
                new SandboxFault(
                    "The builder " + spec.builder() + " has been removed",
                    "Add it to SDK_FACTORY_SANDBOX_BUILDERS again."));
  }
}
