package io.sdkfactory.http.plumbing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
class CallerLinesTest {
  @Inject Shelf shelf;

  @Test
  void aFullLineRefusesItsCallerAloneUntilTheClientsHaveGone() throws IOException {
    Api caller = shelf.api().as("requester", Shelf.newProject());
    String unfinished =
        "POST /api/v1/specs/validate HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\nContent-Length: 9\r\n\r\n"
            .formatted(caller.token());
    List<Socket> stalled = new ArrayList<>();
    try {
      while (stalled.size() < 230) {
        Socket socket = new Socket(caller.root().getHost(), caller.root().getPort());
        stalled.add(socket);
        socket.getOutputStream().write(unfinished.getBytes(UTF_8));
      }
      await().until(() -> refused(stalled) > 0);

      assertThat(caller.post("specs/validate", "{distro: poky}").status()).isEqualTo(429);
      shelf.api().get("whoami").expect(200);
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
    await().until(() -> caller.get("whoami").status() == 200);
  }

  private static int refused(List<Socket> sockets) throws IOException {
    int answered = 0;
    for (Socket socket : sockets) {
      answered += Integer.signum(socket.getInputStream().available());
    }
    return answered;
  }
}
