package org.loadlab.transforms.model.kernel;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;

/**
 * The memory of a thread's kernel rows, which one matrix after another uses. Fresh memory for each
 * would cost more than working its rows out.
 */
final class SpareRows {
  private static final ThreadLocal<SoftReference<SpareRows>> KEPT =
      ThreadLocal.withInitial(() -> new SoftReference<>(null));

  private final List<float[]> rows = new ArrayList<>();
  private int length;
  private int given;
  private Object user = this;

  private SpareRows() {}

  static SpareRows ofThisThread() {
    SpareRows kept = KEPT.get().get();
    if (kept == null) {
      kept = new SpareRows();
      KEPT.set(new SoftReference<>(kept));
    }
    return kept;
  }

  /**
   * Takes all rows back for a user that wants them of some length, and says so; false if it has
   * them already.
   *
   * @param most how many numbers may be kept
   */
  boolean passTo(Object newUser, int newLength, long most) {
    if (user.equals(newUser)) {
      return false;
    }
    user = newUser;
    given = 0;
    if (newLength > length || (long) newLength * length > most) {
      rows.clear();
      // An expanding window asks for a little more each time.
      long roomy = newLength + newLength / 8L;
      length = roomy * roomy > most ? newLength : (int) roomy;
    }
    return true;
  }

  /** A row of at least that length, with whatever it held. */
  float[] next() {
    if (given == rows.size()) {
      rows.add(new float[length]);
    }
    return rows.get(given++);
  }
}
