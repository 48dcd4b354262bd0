package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.SdkIdentity;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Predicate;

/** Refuses a record that is not of the SDK that was asked for, by what the service has signed. */
public record Identities(Service service, Trust trust) {

  /** Fetches the SDK whose id starts so. */
  public RemoteSdk withId(String start) throws IOException, Rejection {
    return confirmed(
        RemoteSdk.fetch(service, start),
        "",
        new byte[0],
        signed -> signed.sdkId().startsWith(start.toLowerCase(Locale.ROOT)));
  }

  public RemoteSdk answering(byte[] spec, RemoteSdk offered) throws IOException, Rejection {
    return confirmed(offered, "", spec, signed -> Digest.of(spec).equals(signed.answers()));
  }

  public RemoteSdk answering(Digest spec, RemoteSdk offered) throws IOException, Rejection {
    return confirmed(
        offered, "?specDigest=" + spec, new byte[0], signed -> spec.equals(signed.answers()));
  }

  private RemoteSdk confirmed(
      RemoteSdk offered, String query, byte[] body, Predicate<SdkIdentity> isAsked)
      throws IOException, Rejection {
    // A misshapen record is named as that, before anything more is asked.
    offered.installer();
    String path = Service.path("sdks", offered.id(), "identity") + query;
    SdkIdentity.SignedIdentity answer =
        service.postOnce(path, body, SdkIdentity.SignedIdentity.class).value();
    SdkIdentity signed =
        trust.readStatement(
            SdkIdentity.STATEMENT,
            answer.statement().getBytes(UTF_8),
            answer.signature().getBytes(UTF_8),
            SdkIdentity.class);
    if (!isAsked.test(signed)
        || !signed.sdkId().equals(offered.id())
        || !signed.specDigest().equals(offered.specDigest())) {
      throw new Rejection(
          Rejection.Reason.WRONG_STATEMENT,
          "The answer is SDK " + signed.sdkId() + ", which is not the one that was asked for.");
    }
    return offered.requireInstaller(signed.installer());
  }
}
