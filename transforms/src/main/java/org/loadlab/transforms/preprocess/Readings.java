package org.loadlab.transforms.preprocess;

import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Counts;

/**
 * Rows of one channel from one file, in the file's order.
 *
 * @param channel whose they are
 * @param file where they were read
 * @param order rises with the block's place in the file
 * @param runs the stamps, as triples of first, difference and count
 * @param values NaN where the row marked its value as missing
 * @param usualStep the commonest seconds between rows of any channel around them, or 0
 * @param counts what the reader counted
 */
@Internal
public record Readings(
    Channel channel,
    String file,
    long order,
    long[] runs,
    double[] values,
    long usualStep,
    Counts counts) {

  /** Each value's stamp. */
  public long[] stamps() {
    long[] stamps = new long[values.length];
    int at = 0;
    for (int run = 0; run < runs.length; run += 3) {
      for (long i = 0; i < runs[run + 2]; i++) {
        stamps[at++] = runs[run] + i * runs[run + 1];
      }
    }
    return stamps;
  }
}
