package org.loadlab.transforms;

import java.io.Serializable;
import org.apache.beam.sdk.util.SerializableUtils;
import org.jspecify.annotations.Nullable;

/**
 * A large value that a {@code DoFn} holds as bytes until it is needed. The DirectRunner serializes
 * a {@code DoFn} anew for every bundle, which for thousands of techniques would outweigh the work.
 */
@Internal
public final class Packed<T> implements Serializable {
  private final byte[] bytes;
  private transient @Nullable T value;

  /** Packs a value, which must be serializable. */
  public Packed(T value) {
    bytes = SerializableUtils.serializeToByteArray((Serializable) value);
    this.value = value;
  }

  /** The value. */
  @SuppressWarnings("unchecked")
  public T get() {
    if (value == null) {
      value = (T) SerializableUtils.deserializeFromByteArray(bytes, "a packed value");
    }
    return value;
  }
}
