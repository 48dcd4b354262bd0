package io.sdkfactory.http.web;

import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.database.KeptAnswers;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import lombok.RequiredArgsConstructor;

/** Lets each form on a page act once, however often a double click or a reload sends it. */
@ApplicationScoped
@RequiredArgsConstructor
class SentForms {
  private static final int UNDER_WAY = 0;
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int MOST_POLLS = 300;

  private final KeptAnswers answers;
  private final Locks locks;

  /** A repeat is sent where the first was. Only a redirect or a 201 counts as having acted. */
  Response once(Digest form, Callable<Response> action) throws Exception {
    Optional<KeptAnswers.Answer> earlier = claim(form);
    for (int poll = 0; poll < MOST_POLLS && earlier.filter(SentForms::isOpen).isPresent(); poll++) {
      Thread.sleep(POLL.toMillis());
      earlier = claim(form);
    }
    if (earlier.isPresent()) {
      return repeat(earlier.get());
    }
    Optional<Response> answer = Optional.empty();
    try {
      answer = Optional.of(action.call());
      return answer.get();
    } finally {
      settle(form, answer.filter(given -> given.getStatus() == 303 || given.getStatus() == 201));
    }
  }

  /** Returns the earlier answer, or else takes the form for the caller. */
  @Transactional
  Optional<KeptAnswers.Answer> claim(Digest form) {
    locks.take(Locks.Name.STATE);
    Optional<KeptAnswers.Answer> earlier = answers.under(form);
    if (earlier.isEmpty()) {
      answers.keep(form, new KeptAnswers.Answer(form, UNDER_WAY, null, ""));
    }
    return earlier;
  }

  @Transactional
  void settle(Digest form, Optional<Response> acted) {
    locks.take(Locks.Name.STATE);
    answers.forget(form);
    acted.ifPresent(
        answer ->
            answers.keep(
                form,
                new KeptAnswers.Answer(
                    form, answer.getStatus(), answer.getHeaderString(HttpHeaders.LOCATION), "")));
  }

  private static boolean isOpen(KeptAnswers.Answer answer) {
    return answer.status() == UNDER_WAY;
  }

  private static Response repeat(KeptAnswers.Answer earlier) {
    String detail =
        "It has not acted again. A new token is shown only once: if you have not copied it, revoke it and make another.";
    return earlier.location() != null
        ? Html.seeOther(earlier.location())
        : Html.page(409, Views.refusal("This form has been sent already", detail, null));
  }
}
