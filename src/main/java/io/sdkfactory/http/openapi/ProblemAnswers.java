package io.sdkfactory.http.openapi;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirements;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;

/** Works out the errors that a route can give. Their descriptions are in openapi.yaml. */
final class ProblemAnswers {
  private static final Map<Integer, String> NAMES =
      Map.ofEntries(
          Map.entry(400, "BadRequest"),
          Map.entry(401, "Unauthorized"),
          Map.entry(403, "Forbidden"),
          Map.entry(404, "NotFound"),
          Map.entry(409, "WrongState"),
          Map.entry(410, "Gone"),
          Map.entry(416, "RangeNotSatisfiable"),
          Map.entry(422, "IdempotencyKeyReused"),
          Map.entry(429, "TooManyRequests"),
          Map.entry(502, "SurveyFailed"),
          Map.entry(503, "Unavailable"));

  private ProblemAnswers() {}

  static void describe(Route route, Operation operation) {
    Map<String, APIResponse> answers = new TreeMap<>(operation.getResponses().getAPIResponses());
    for (int status : statusesOf(route, operation)) {
      APIResponse present = answers.get(Integer.toString(status));
      // A reference comes from openapi.yaml, and says more than the general answer would.
      if (present == null || present.getRef() == null) {
        answers.put(
            Integer.toString(status), OASFactory.createAPIResponse().ref(NAMES.get(status)));
      }
    }
    answers.put("default", OASFactory.createAPIResponse().ref("OtherProblem"));
    operation.getResponses().setAPIResponses(answers);
  }

  private static Set<Integer> statusesOf(Route route, Operation operation) {
    // Any route refuses an unknown parameter, a flood, and a token that it cannot look up.
    Set<Integer> statuses = new TreeSet<>(List.of(400, 429, 503));
    route.listedStatuses().filter(status -> status >= 400).forEach(statuses::add);
    if (route.annotation(SecurityRequirements.class).isEmpty()) {
      statuses.addAll(List.of(401, 403));
    }
    if (route.path().contains("{")) {
      statuses.add(404);
    }
    // The start of an id can fit several builds or SDKs, which is a conflict too.
    if (route.verb() != PathItem.HttpMethod.GET
        || route.path().matches(".*/(builds|sdks)/\\{id}.*")) {
      statuses.add(409);
    }
    if (route.path().contains("/sdks/{id}") && !route.path().contains("/diff/")) {
      statuses.add(410);
    }
    if (route.delivers(Download.Delivery.RANGES)) {
      statuses.add(416);
    }
    if (TypedParameters.takes(operation, "IdempotencyKey")) {
      statuses.add(422);
    }
    return statuses;
  }
}
