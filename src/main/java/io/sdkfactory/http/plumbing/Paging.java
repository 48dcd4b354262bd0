package io.sdkfactory.http.plumbing;

import io.sdkfactory.platform.database.PageRequest;
import jakarta.ws.rs.DefaultValue;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The parameters that every list takes. */
public record Paging(
    @RestQuery @DefaultValue("50") @Schema(minimum = "1", maximum = "" + Paging.MAX_LIMIT)
        String limit,
    @RestQuery @Nullable String cursor) {
  static final int MAX_LIMIT = 1000;

  public PageRequest toRequest() {
    int count = limit.matches("[0-9]{1,9}") ? Integer.parseInt(limit) : 0;
    if (count < 1 || count > MAX_LIMIT) {
      throw Problem.badParameter("limit", "must be a whole number from 1 to " + MAX_LIMIT);
    }
    return new PageRequest(count, cursor);
  }
}
