package io.sdkfactory.channel;

import io.sdkfactory.catalogue.Sdk;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A gate that answers as a test tells it to, channel by channel. */
@Singleton
class HeldBack implements Gate {
  final Map<String, Objection> objections = new ConcurrentHashMap<>();

  @Override
  public Optional<Objection> judge(Channel channel, Sdk candidate) {
    return Optional.ofNullable(objections.get(channel.name()));
  }
}
