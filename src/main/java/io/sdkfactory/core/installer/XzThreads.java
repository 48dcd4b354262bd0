package io.sdkfactory.core.installer;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;

/** Threads for xz. All builds share them, so that they fit the heap however many end together. */
record XzThreads(int count, Executor executor) {

  /**
   * Creates a pool with one thread for each processor, or fewer if they would fill half of the
   * heap.
   */
  static XzThreads fitting(String name, long heapBytesEach) {
    Runtime limits = Runtime.getRuntime();
    int count =
        (int)
            Math.max(
                1, Math.min(limits.availableProcessors(), limits.maxMemory() / 2 / heapBytesEach));
    return new XzThreads(
        count,
        Executors.newFixedThreadPool(
            count, BasicThreadFactory.builder().namingPattern(name + "-%d").daemon(true).build()));
  }
}
