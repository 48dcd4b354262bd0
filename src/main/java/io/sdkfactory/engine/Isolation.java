package io.sdkfactory.engine;

/**
 * What could influence a build besides its inputs. Provenance reports it.
 *
 * @param networkedBuild whether the operator lets its build step keep a network
 * @param fromScratch whether it may take nothing unchecked from the caches, and nothing from an
 *     sstate mirror
 */
public record Isolation(Caches caches, boolean networkedBuild, boolean fromScratch) {}
