package io.sdkfactory.core.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A project's options. A project exists as soon as something names it.
 *
 * @param anonymousRead whether its SDKs and channels can be read without a token
 * @param protectChannelCaches whether its channels build from caches that no other spec can write
 * @param keepCount how many SDKs of each spec are kept, however old
 * @param keepDays for how long every SDK is kept, however many there are
 * @param forbidWaivers whether its SDKs have to pass every check
 * @param aptRepositories the URLs at and below which its specs may add apt repositories
 */
public record Project(
    String name,
    boolean anonymousRead,
    boolean protectChannelCaches,
    @Nullable Integer keepCount,
    @Nullable Integer keepDays,
    boolean forbidWaivers,
    List<String> aptRepositories) {}
