package io.sdkfactory.http.plumbing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.sdkfactory.core.Digest;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.platform.database.KeptAnswers;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import lombok.RequiredArgsConstructor;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.function.Failable;
import org.apache.commons.lang3.function.FailableSupplier;
import org.jboss.resteasy.reactive.RestResponse;

/**
 * Makes a change once for each {@code Idempotency-Key}, and gives a repeat the first answer. The
 * change and the answer are written in one transaction, so no crash leaves one without the other.
 */
@ApplicationScoped
@RequiredArgsConstructor
public class Once {
  public static final byte[] NO_BODY = {};

  private static final String HEADER = "Idempotency-Key";

  private final KeptAnswers answers;
  private final Locks locks;
  private final Access access;
  private final HttpHeaders headers;
  private final UriInfo uri;
  private final ObjectMapper json;

  /** Makes a change once for each idempotency key. The request and its sender must be checked. */
  public <T> T perKey(byte[] body, Supplier<T> change) {
    return Failable.get(() -> perKey(Locks.Name.STATE, body, change::get, Once::asResponse));
  }

  /**
   * A repeat's answer is thrown, as it is text and no longer of the route's type.
   *
   * @param lock the one that the change takes
   * @param forRepeats what to keep of the answer
   */
  @Transactional(rollbackOn = Exception.class)
  public <T> T perKey(
      Locks.Name lock,
      byte[] body,
      FailableSupplier<T, IOException> change,
      Function<T, Response> forRepeats)
      throws IOException {
    Optional<String> given = givenKey();
    if (given.isEmpty()) {
      return change.get();
    }
    Digest key = Digest.of(access.caller().id() + "\n" + given.get());
    // With the key, which is not stored, so that the digest gives no secret in the body away.
    Digest request =
        Digest.of(String.join("\n", given.get(), uri.getPath(), new String(body, ISO_8859_1)));
    locks.take(lock);
    Optional<KeptAnswers.Answer> earlier = answers.under(key);
    if (earlier.isPresent()) {
      throw new WebApplicationException(repeat(earlier.get(), request));
    }
    T answer = change.get();
    Response kept = forRepeats.apply(answer);
    answers.keep(
        key,
        new KeptAnswers.Answer(
            request,
            kept.getStatus(),
            kept.getHeaderString(HttpHeaders.LOCATION),
            json.writeValueAsString(kept.getEntity())));
    return answer;
  }

  private static Response asResponse(Object answer) {
    if (answer instanceof RestResponse<?> typed) {
      return typed.toResponse();
    }
    return answer instanceof Response plain ? plain : Response.ok(answer).build();
  }

  /** The IETF's draft puts the key in quotes, and most clients send it bare. */
  private Optional<String> givenKey() {
    Optional<String> key =
        Optional.ofNullable(headers.getHeaderString(HEADER))
            .map(given -> StringUtils.unwrap(given, '"'));
    if (key.isPresent() && !key.get().matches("\\p{Print}{1,255}")) {
      throw Problem.badParameter(HEADER, "must be 1 to 255 printable ASCII characters");
    }
    return key;
  }

  private static Response repeat(KeptAnswers.Answer earlier, Digest request) {
    if (!earlier.request().equals(request)) {
      throw ProblemCode.IDEMPOTENCY_KEY_REUSED.saying(
          "This key has been used with another route or body. Make a new one.");
    }
    return Response.status(earlier.status())
        .type(earlier.status() < 400 ? MediaType.APPLICATION_JSON : Problem.MEDIA_TYPE)
        .header(HttpHeaders.LOCATION, earlier.location())
        .header("Idempotent-Replayed", true)
        .entity(earlier.json())
        .build();
  }
}
