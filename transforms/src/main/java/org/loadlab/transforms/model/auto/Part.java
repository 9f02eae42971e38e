package org.loadlab.transforms.model.auto;

/** A part of the recipe that a study can leave out, to see what it is worth. */
enum Part {
  /** The response to the weather and the calendar that is learnt first. */
  RESPONSE,
  /** The boosted trees. */
  TREES,
  /** The experts of the load as it is. */
  PLAIN,
  /** The regressions' learning between fits. */
  UPDATES,
  /** The mixture's learnt weights; without it, they stay as they start. */
  WEIGHTS,
  /** The model that many single meters share. */
  PEERS,
  /** The model of the errors' size. */
  SPREAD
}
