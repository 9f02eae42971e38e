package org.loadlab.transforms.beam;

import java.io.Serializable;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.DelegateCoder;
import org.apache.beam.sdk.util.SerializableUtils;

/**
 * A value as bytes. The DirectRunner copies all that a key has received whenever another bundle
 * arrives, and bytes are copied far faster than the objects that they stand for.
 */
public final class Encoded<T> implements Serializable {
  private final byte[] bytes;

  /** Wraps a value, which must be serializable. */
  public Encoded(T value) {
    bytes = SerializableUtils.serializeToByteArray((Serializable) value);
  }

  private Encoded(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Writes the bytes as they are. */
  public static <T> Coder<Encoded<T>> coder() {
    return DelegateCoder.<Encoded<T>, byte[]>of(
        ByteArrayCoder.of(), encoded -> encoded.bytes, bytes -> new Encoded<T>(bytes));
  }

  /** A new copy of the value. */
  @SuppressWarnings("unchecked")
  public T open() {
    return (T) SerializableUtils.deserializeFromByteArray(bytes, "a parcel");
  }
}
