package io.sdkfactory.http.plumbing;

import io.sdkfactory.platform.settings.Settings;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** A replica that only builds answers health and metrics alone. */
@Singleton
final class WorkerOnly {
  void install(@Observes Router router, Settings settings) {
    if (settings.role() == Settings.ReplicaRole.WORKER) {
      Problem refusal =
          Problem.of(
              ProblemCode.NOT_FOUND, "This replica only builds. Ask one that serves the API.");
      router
          .routeWithRegex("(?!/q/).*")
          .order(Integer.MIN_VALUE)
          .handler(request -> refusal.send(request.response()));
    }
  }
}
