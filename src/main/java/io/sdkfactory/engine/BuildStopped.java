package io.sdkfactory.engine;

/** Unwinds a build whose stop signal was raised. Whoever raised it knows why. */
public final class BuildStopped extends RuntimeException {}
