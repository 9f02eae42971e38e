package org.loadlab.io.container;

import java.io.IOException;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.Outage;
import org.loadlab.transforms.InputException;

/** Reports damage in a binary format as a fault in reading, wherever a decoder trips on it. */
final class Damage {
  private Damage() {}

  /** An offset or a count that is wrong shows as an index out of bounds, or the like. */
  static <T> T caught(InputFile.Reading<T> reading) throws IOException {
    try {
      return reading.get();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      Outage.passOn(e);
      throw new IOException("its parts do not fit together", e);
    }
  }

  static void unless(boolean sound, String fault) throws IOException {
    if (!sound) {
      throw new IOException(fault);
    }
  }
}
