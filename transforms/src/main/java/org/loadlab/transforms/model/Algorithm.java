package org.loadlab.transforms.model;

/**
 * A way of forecasting that a study can name. To add one, implement this and list the class in
 * {@code META-INF/services/org.loadlab.transforms.model.Algorithm}.
 */
public interface Algorithm {
  /** The name that studies use. */
  String name();

  /** A trainer with the given settings. Any setting that is not read here is refused as unknown. */
  Trainer configure(Settings settings);
}
