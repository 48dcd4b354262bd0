package io.sdkfactory.http.web;

import io.sdkfactory.catalogue.SdkGoneException;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.http.permission.Denied;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.database.PageRequest;
import io.sdkfactory.platform.signing.KeyUnavailableException;
import io.sdkfactory.task.QuotaExceededException;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.util.Arrays;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** Checks each form's CSRF token, lets the form act once, and turns each refusal into a page. */
@Console
@Interceptor
@Priority(Interceptor.Priority.APPLICATION)
@RequiredArgsConstructor
class PageGuard {
  private final Viewer viewer;
  private final SentForms forms;

  @AroundInvoke
  Object guard(InvocationContext call) throws Exception {
    boolean isForm = call.getMethod().isAnnotationPresent(POST.class);
    if (isForm && !hasToken(call)) {
      return refusal(
          403, "This form is out of date", "Go back, load the page again, and send it once more.");
    }
    try {
      // Signing in twice does no harm, and a repeat needs its cookie too.
      return isForm && viewer.isSignedIn() && !(call.getTarget() instanceof SignInPages)
          ? forms.once(contentOf(call), () -> (Response) call.proceed())
          : call.proceed();
    } catch (Denied denied) {
      return switch (denied.kind()) {
        case NOT_SIGNED_IN -> viewer.toSignIn();
        case FORBIDDEN -> refusal(403, "Not allowed", denied.getMessage());
        case ABSENT -> refusal(404, "Not found", denied.getMessage());
      };
    } catch (SdkGoneException gone) {
      return Html.page(
          410, Views.refusal("This SDK is gone", gone.gone().reason(), gone.gone().successor()));
    } catch (ConflictException | KeyUnavailableException e) {
      return refusal(409, "Not possible just now", e.getMessage());
    } catch (QuotaExceededException e) {
      return refusal(429, "Too many unfinished builds", e.getMessage());
    } catch (InvalidDocumentException e) {
      return refusal(400, "That cannot be done", e.getMessage());
    } catch (PageRequest.BadCursorException e) {
      return refusal(
          400, "That page of the list does not exist", "Start from the list's first page.");
    }
  }

  /** The CSRF token is among the parameters, and differs each time that a form is shown. */
  private static Digest contentOf(InvocationContext call) {
    return Digest.of(call.getMethod() + Arrays.toString(call.getParameters()));
  }

  /** Checks the form's CSRF token. A method that takes no form fails the check too. */
  private boolean hasToken(InvocationContext call) {
    return Arrays.stream(call.getParameters())
        .anyMatch(
            given ->
                given instanceof MultivaluedMap<?, ?> form
                    && form.get("csrf") != null
                    && viewer.isOwnCsrfToken(String.valueOf(form.get("csrf").get(0))));
  }

  private static Response refusal(int status, String title, @Nullable String detail) {
    return Html.page(status, Views.refusal(title, String.valueOf(detail), null));
  }
}
