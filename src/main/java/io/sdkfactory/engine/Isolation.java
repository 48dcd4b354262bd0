package io.sdkfactory.engine;

/**
 * What could influence a build besides its inputs. Provenance reports it.
 *
 * @param networkedBuild whether the operator lets its build step keep a network
 */
public record Isolation(Caches caches, boolean networkedBuild) {}
