package org.loadlab.transforms.model;

import org.loadlab.transforms.Internal;

/**
 * A trainer that is, or may hold, an {@code auto}, whose recipe is improved from release to
 * release.
 */
@Internal
public interface Revised {
  /** The recipe of an {@code auto} that names none. */
  int LATEST_RECIPE = 3;

  /** The same as it was when another recipe was the latest. */
  Trainer asOf(int recipe);

  /** Any trainer as it was then. */
  static Trainer asOf(Trainer trainer, int recipe) {
    return trainer instanceof Revised revised ? revised.asOf(recipe) : trainer;
  }
}
