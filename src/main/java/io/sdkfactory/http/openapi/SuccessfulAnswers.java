package io.sdkfactory.http.openapi;

import static java.util.Objects.requireNonNullElseGet;

import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.jboss.resteasy.reactive.RestResponse;

/** Describes what a route answers when all is well. What openapi.yaml says of it is kept. */
record SuccessfulAnswers(WireSchemas schemas) {
  private static final Set<Type> WRAPPERS = Set.of(Uni.class, RestResponse.class);

  void describe(Route route, Operation operation) {
    APIResponses answers = operation.getResponses();
    route.annotation(Download.class).ifPresent(file -> describeFile(route, file, answers));
    bodyOf(route).ifPresent(body -> describeJson(route, body, answers));
  }

  private void describeJson(Route route, Type body, APIResponses answers) {
    List<Integer> listed = route.listedStatuses().filter(status -> status < 300).boxed().toList();
    if (!listed.isEmpty() && !listed.contains(200)) {
      answers.removeAPIResponse("200");
    }
    for (int status : listed.isEmpty() ? List.of(200) : listed) {
      put(answer(answers, status), MediaType.APPLICATION_JSON, schemas.of(body));
    }
  }

  private static void describeFile(Route route, Download file, APIResponses answers) {
    APIResponse whole = answer(answers, 200);
    put(whole, file.type(), bytes(file));
    if (!file.type().equals(MediaType.APPLICATION_JSON)) {
      // The scanner takes every plain Response for JSON.
      whole.getContent().removeMediaType(MediaType.APPLICATION_JSON);
    }
    if (route.delivers(Download.Delivery.RANGES)) {
      put(withHeader(answer(answers, 206), "Content-Range"), file.type(), bytes(file));
    }
    if (route.delivers(Download.Delivery.STORED)) {
      withHeader(whole, "ETag");
      withHeader(answer(answers, 304), "ETag");
    }
    if (route.delivers(Download.Delivery.STORED_OR_REDIRECTED)) {
      withHeader(answer(answers, 307), "Location")
          .description("The file is in the file store. Ask for it there without the token.");
    }
  }

  /** Returns nothing if the route has no body, or if its signature does not give the type. */
  private static Optional<Type> bodyOf(Route route) {
    Type type =
        route
            .annotation(APIResponseSchema.class)
            .<Type>map(APIResponseSchema::value)
            .orElse(route.method().getGenericReturnType());
    while (type instanceof ParameterizedType generic && WRAPPERS.contains(generic.getRawType())) {
      type = generic.getActualTypeArguments()[0];
    }
    return Optional.of(type).filter(body -> body != void.class && body != Response.class);
  }

  private static APIResponse answer(APIResponses answers, int status) {
    String key = Integer.toString(status);
    if (!answers.hasAPIResponse(key)) {
      String reason = Response.Status.fromStatusCode(status).getReasonPhrase();
      answers.addAPIResponse(key, OASFactory.createAPIResponse().description(reason));
    }
    return answers.getAPIResponse(key);
  }

  private static void put(APIResponse answer, String type, Schema schema) {
    Content content = requireNonNullElseGet(answer.getContent(), OASFactory::createContent);
    answer.setContent(
        content.addMediaType(
            type,
            requireNonNullElseGet(content.getMediaType(type), OASFactory::createMediaType)
                .schema(schema)));
  }

  private static APIResponse withHeader(APIResponse answer, String name) {
    return answer.addHeader(name, OASFactory.createHeader().ref(name));
  }

  private static Schema bytes(Download file) {
    Schema schema = OASFactory.createSchema().addType(SchemaType.STRING);
    boolean isText = file.type().startsWith("text/") || file.type().endsWith("/json");
    return isText ? schema : schema.format("binary");
  }
}
