package org.loadlab.transforms.series;

import java.io.Serializable;
import org.apache.beam.sdk.coders.DefaultCoder;
import org.apache.beam.sdk.coders.SerializableCoder;

/** What one appliance of a home used. It is part of that home's load, not added to it. */
@DefaultCoder(SerializableCoder.class)
public final class Appliance implements Serializable {
  private final String name;
  private final Series load;

  private Appliance(String name, Series load) {
    this.name = name;
    this.load = load;
  }

  /** An appliance whose series has the id of its home's meter. */
  public static Appliance of(String name, Series load) {
    return new Appliance(name, load);
  }

  /** What it is, the same in every home that has one. */
  public String name() {
    return name;
  }

  /** Its energy, with gaps left open. */
  public Series load() {
    return load;
  }
}
