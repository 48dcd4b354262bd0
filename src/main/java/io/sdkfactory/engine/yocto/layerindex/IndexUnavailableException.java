package io.sdkfactory.engine.yocto.layerindex;

/** The index is switched off, out of reach, or does not answer as a layer index does. */
public final class IndexUnavailableException extends Exception {
  IndexUnavailableException(String message) {
    super(message);
  }
}
