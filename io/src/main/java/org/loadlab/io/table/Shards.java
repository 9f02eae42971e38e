package org.loadlab.io.table;

import java.io.Serializable;
import java.util.Locale;
import org.loadlab.transforms.Hashes;

/**
 * How a large table is dealt to Parquet files: by meter, so that each meter's rows stay together.
 */
public record Shards(int count) implements Serializable {
  /** Unless the user says otherwise. */
  public static final Shards USUAL = new Shards(8);

  /** The most that the files' names allow. */
  public static final int MOST = 100_000;

  /** Their names, which are those that readers of data sets know. */
  public static final String NAME = "part-\\d{5}\\.parquet";

  /** The name of a meter's file. */
  public String fileOf(String meter) {
    return String.format(Locale.ROOT, "part-%05d.parquet", Math.floorMod(Hashes.of(meter), count));
  }
}
