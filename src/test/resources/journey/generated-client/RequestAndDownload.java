import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.api.BuildsApi;
import org.openapitools.client.api.SdksApi;
import org.openapitools.client.model.Build;
import org.openapitools.client.model.BuildState;
import org.openapitools.client.model.FileRole;
import org.openapitools.client.model.OneOrMore;
import org.openapitools.client.model.Problem;
import org.openapitools.client.model.Sdk;
import org.openapitools.client.model.SpecRequest;

/** A user's program that knows the service only through a generated client. */
public class RequestAndDownload {
  private static final Set<BuildState> FINAL =
      Set.of(BuildState.SUCCEEDED, BuildState.FAILED, BuildState.CANCELLED);

  /** Takes the service's URL, a token, and where to put the installer. */
  public static void main(String[] arguments) throws Exception {
    ApiClient client = new ApiClient();
    client.updateBaseUri(arguments[0]);
    client.setRequestInterceptor(
        request -> request.header("Authorization", "Bearer " + arguments[1]));
    BuildsApi builds = new BuildsApi(client);
    SdksApi sdks = new SdksApi(client);

    Build build =
        builds.requestSdk(new SpecRequest().distro("poky").image(new OneOrMore("tiny")), null);
    while (!FINAL.contains(build.getState())) {
      Thread.sleep(500);
      build = builds.getBuild(build.getId());
    }
    if (build.getSdkId() == null) {
      throw new IllegalStateException("The build gave no SDK: " + build);
    }

    Sdk sdk = sdks.getSdk(build.getSdkId());
    Files.move(sdks.downloadInstaller(sdk.getId(), null, null).toPath(), Path.of(arguments[2]));
    sdk.getFiles().stream()
        .filter(file -> file.getRole() == FileRole.INSTALLER)
        .forEach(file -> System.out.println("installer: " + file.getSha256()));

    try {
      sdks.getSdk("absent");
    } catch (ApiException refusal) {
      Problem problem = client.getObjectMapper().readValue(refusal.getResponseBody(), Problem.class);
      System.out.println("absent: " + problem.getCode());
    }
  }
}
