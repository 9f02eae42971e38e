package org.loadlab.io.format;

import java.util.Optional;

/**
 * A kind of file. To add one, implement this and list the class in {@code
 * META-INF/services/org.loadlab.io.format.Format}.
 */
public interface Format {
  /** The name that the {@code format} setting gives it. */
  String name();

  /**
   * How to read a file, if it is of this kind.
   *
   * @throws org.loadlab.transforms.InputException if it is of this kind, but something is unclear
   */
  Optional<Layout> recognise(Request request);
}
