package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.ChannelPointer;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.wire.SignedPointer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Follows channels by their signed pointers, and remembers how far each has come. */
public record Pointers(Service service, Trust trust, Cache cache) {
  /** Fetches a channel's pointer, and refuses one that is older than the locked sequence number. */
  public ChannelPointer current(String channel, long locked) throws IOException, Rejection {
    SignedPointer signed =
        service.get(Service.path("channels", channel, "pointer"), SignedPointer.class).value();
    byte[] document = signed.pointer().getBytes(UTF_8);
    byte[] signature = signed.signature().getBytes(UTF_8);
    ChannelPointer pointer =
        trust.readStatement(ChannelPointer.STATEMENT, document, signature, ChannelPointer.class);
    Path memory = cache.file("channels", Digest.of(service.root() + channel), "");
    try (Closeable unused = cache.lock(memory.toString(), () -> {})) {
      long seen = Files.exists(memory) ? Long.parseLong(Files.readString(memory)) : 0;
      pointer.requireCurrent(channel, Math.max(seen, locked));
      Cache.writeWhole(memory, Long.toString(pointer.sequence()).getBytes(UTF_8));
    }
    return pointer;
  }
}
