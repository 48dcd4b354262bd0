package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.yocto.layerindex.IndexUnavailableException;
import io.sdkfactory.engine.yocto.layerindex.IndexedLayer;
import io.sdkfactory.engine.yocto.layerindex.IndexedRelease;
import io.sdkfactory.engine.yocto.layerindex.LayerIndex;
import java.time.Duration;
import java.util.List;
import org.jboss.logging.Logger;

/**
 * Asks the layer index which layers have what a build lacks. If it cannot answer, there is no
 * advice.
 */
record LayerAdvice(LayerIndex index) {
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final int MOST_LAYERS = 4;
  private static final int MOST_GUESSES = 3;

  /** The sorts of thing that a layer can bring. */
  enum Sort {
    MACHINE,
    DISTRO,
    RECIPE,
    PACKAGE,
    COLLECTION
  }

  List<String> layersWith(Sort sort, String name, Checkout project) {
    if (project.release() == null) {
      return List.of();
    }
    try {
      return lookUp(index.release(project.release(), PATIENCE), sort, name).stream()
          .filter(layer -> layer.fault().isEmpty())
          .filter(layer -> !project.has(layer.name(), layer.collection()))
          .map(IndexedLayer::name)
          .limit(MOST_LAYERS)
          .toList();
    } catch (IndexUnavailableException e) {
      Logger.getLogger(LayerAdvice.class).debugf("No layer is suggested. %s", e.getMessage());
      return List.of();
    }
  }

  private static List<IndexedLayer> lookUp(IndexedRelease layers, Sort sort, String name)
      throws IndexUnavailableException {
    String recipe = name.replaceFirst("^(nativesdk|lib32|lib64)-", "").replaceFirst("-native$", "");
    return switch (sort) {
      case MACHINE -> layers.withMachine(name);
      case DISTRO -> layers.withDistro(name);
      case COLLECTION -> layers.withCollection(name);
      case RECIPE -> layers.withRecipe(recipe);
      case PACKAGE -> withRecipeOf(layers, recipe);
    };
  }

  /**
   * Finds the layers for a package by guessing its recipe from the start of its name, as the index
   * lists no packages.
   */
  private static List<IndexedLayer> withRecipeOf(IndexedRelease layers, String name)
      throws IndexUnavailableException {
    String recipe = name;
    List<IndexedLayer> found = layers.withRecipe(recipe);
    for (int guess = 1; guess < MOST_GUESSES && found.isEmpty() && recipe.contains("-"); guess++) {
      recipe = recipe.substring(0, recipe.lastIndexOf('-'));
      found = layers.withRecipe(recipe);
    }
    return found;
  }
}
