package org.loadlab.transforms.backtest.fit;

import java.io.Serializable;
import java.util.Optional;

/** Where a service keeps its models, as bytes under names. */
public interface ModelStore extends Serializable {
  /**
   * What was kept under a name, if anything.
   *
   * @throws IllegalArgumentException if it is damaged
   */
  Optional<byte[]> read(String name);

  /** Keeps some bytes whole or not at all, with a line that says what they are. */
  void write(String name, String about, byte[] bytes);
}
