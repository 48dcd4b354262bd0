package io.sdkfactory.platform.settings;

import io.quarkus.runtime.configuration.ConfigurationException;

/** Stops the start. Quarkus prints this type's message alone, so it carries no cause. */
public final class BadSettingException extends ConfigurationException {
  public BadSettingException(String message) {
    super(message);
  }
}
