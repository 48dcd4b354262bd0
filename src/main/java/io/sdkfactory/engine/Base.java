package io.sdkfactory.engine;

import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import java.nio.file.Path;
import org.apache.commons.io.function.IOBiConsumer;

/**
 * The published SDK that an assignment adds packages to. Jobs find its manifests in {@code
 * /job/base}, and below that in {@code notes} what the builds of its line wrote down, oldest first.
 *
 * @param feed copies a file, by its path in the package feed, to a place
 */
public record Base(Spec spec, Lock lock, IOBiConsumer<String, Path> feed) {
  public static final String FOLDER = "base";
  public static final String NOTES = "notes.json.gz";
}
