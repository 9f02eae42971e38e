package org.loadlab.io.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A store or a database that does not answer. Unlike other faults in reading, it says nothing of
 * the data: the same command may work when it is run again.
 */
public final class Outage extends UncheckedIOException {
  /** It has no cause, since a client's own exceptions may hold secrets, or not be serializable. */
  public Outage(String place, String reason) {
    super(
        place
            + ": it does not answer, or has gone away ("
            + reason
            + "). Run the command again when it is back.",
        new IOException(reason));
  }

  /** Throws the outage behind a fault, if there is one, so that it is not taken for bad data. */
  public static void passOn(Throwable fault) {
    for (Throwable cause : causes(fault)) {
      if (cause instanceof Outage outage) {
        throw outage;
      }
    }
  }

  static List<Throwable> causes(Throwable fault) {
    return Stream.iterate(fault, Objects::nonNull, Throwable::getCause).limit(100).toList();
  }
}
