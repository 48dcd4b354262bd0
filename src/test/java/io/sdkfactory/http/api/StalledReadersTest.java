package io.sdkfactory.http.api;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.task.FakeWorker;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** More clients than there are threads ask for large answers, and read none of them. */
@QuarkusTest
@Timeout(300)
@Tag("slow")
class StalledReadersTest {
  private static final int FOR_EACH_ROUTE = 100;
  private static final int MORE_THAN_THREADS = 220;

  @Inject Shelf shelf;
  @Inject FakeWorker worker;
  @Inject DataFolder data;
  @TempDir Path folder;

  private final String project = Shelf.newProject();
  private final String spec = "{distro: poky, project: " + project + "}";
  private final List<Socket> stalled = new ArrayList<>();

  @AfterEach
  void hangUp() throws IOException {
    for (Socket socket : stalled) {
      socket.close();
    }
  }

  private Socket send(Api api, String request, String header) throws IOException {
    Socket socket = new Socket();
    stalled.add(socket);
    socket.setReceiveBufferSize(128 * 1024);
    socket.setSoTimeout(120_000);
    socket.connect(new InetSocketAddress(api.root().getHost(), api.root().getPort()));
    socket
        .getOutputStream()
        .write(
            "%s HTTP/1.1\r\nHost: localhost\r\n%s\r\nAuthorization: Bearer %s\r\n\r\n"
                .formatted(request, header, api.token())
                .getBytes(US_ASCII));
    return socket;
  }

  private InputStream stall(Api api, String path, String type) throws IOException {
    Socket socket = send(api, "GET /api/v1/" + path, "Accept: " + type);
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      head.append((char) socket.getInputStream().read());
    }
    assertThat(head).as(path).startsWith("HTTP/1.1 200");
    return socket.getInputStream();
  }

  @Test
  void largeDocumentsHoldNoThreadEither() throws Exception {
    Api api = shelf.api();
    String packages = IntStream.range(0, 5000).mapToObj("%0120d"::formatted).collect(joining(","));
    for (int i = 0; i < 4; i++) {
      api.submit(
          "{distro: poky, project: %s, image: i%d, packages: {target: [p%s]}}"
              .formatted(project, i, packages.replace(",", ",p")));
    }
    String list = "builds?project=" + project;

    for (int i = 0; i < MORE_THAN_THREADS; i++) {
      stall(api, list, "application/json");
    }

    Api.Answer whole = api.get(list);
    assertThat(whole.header("Content-Type")).startsWith("application/json");
    assertThat(whole.json().get("items")).hasSize(4);
    worker.emptyTheQueue();
  }

  @Test
  void uploadsThatHangHoldUpOnlyTheirCallersUploads() throws Exception {
    Api slow = shelf.api().as("requester", project);
    for (int i = 0; i < MORE_THAN_THREADS; i++) {
      send(slow, "POST /api/v1/builds", "Content-Length: 99");
    }

    assertThat(shelf.api().get("whoami").status()).isEqualTo(200);
    assertThat(slow.get("whoami").status()).isEqualTo(200);
    hangUp();
    slow.post("specs/validate", spec).expect(200);
  }

  @Test
  void othersAreServedAndAReaderThatGoesOnGetsEveryByte() throws Exception {
    Api api = shelf.api();
    byte[] noise = new byte[7 << 20];
    new Random(1).nextBytes(noise);
    Sdk sdk = shelf.publishInstallable(spec, "true", noise);
    Files.write(
        Files.createDirectories(data.jobsFolder("caches").resolve(project + "/sstate"))
            .resolve("object"),
        noise);
    String build = api.submit(spec);
    worker.log(build, String.join("\n", Collections.nCopies(12_000, "x".repeat(1000))));
    String installer = "sdks/" + sdk.id() + "/installer";
    String object = "projects/" + project + "/sstate/object";

    InputStream firstOfInstaller = stall(api, installer, "*/*");
    InputStream firstOfObject = stall(api, object, "*/*");
    for (int i = 0; i < FOR_EACH_ROUTE; i++) {
      stall(api, installer, "*/*");
      stall(api, object, "*/*");
      stall(api, "builds/" + build + "/log", "text/plain");
    }

    assertThat(api.download(object, folder)).hasBinaryContent(noise);
    assertThat(api.get("builds/" + build).status()).isEqualTo(200);
    // Long enough for the service to have let go of the store.
    Thread.sleep(3000);
    assertThat(Digest.of(firstOfInstaller.readNBytes((int) sdk.installer().content().size())))
        .isEqualTo(sdk.installer().content().digest());
    assertThat(Digest.of(firstOfObject.readNBytes(noise.length))).isEqualTo(Digest.of(noise));
  }
}
