package org.loadlab.transforms.live;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.series.Step;

/**
 * What one file holds of one technique's forecasts of one series. Times are seconds since 1970.
 *
 * @param recorded whether the file is a ledger's, in which the first version of a forecast stands
 * @param step the technique's, if the file states it
 * @param issued {@link #UNSTATED} where only the origin is given
 * @param origins {@link #UNSTATED} where only the time of issue is given
 * @param quantiles by point and then by level
 */
public record IssuedBlock(
    String file,
    boolean recorded,
    String technique,
    SeriesName series,
    @Nullable Step step,
    List<Double> levels,
    long[] issued,
    long[] origins,
    long[] times,
    double[] values,
    double[] quantiles,
    BitSet fellBack)
    implements Serializable {
  /** Stands for a time that the file does not give. */
  public static final long UNSTATED = Long.MIN_VALUE;

  /** A point's quantile; NaN if the file lacks that level. */
  double quantile(int point, double level) {
    int place = levels.indexOf(level);
    return place < 0 ? Double.NaN : quantiles[point * levels.size() + place];
  }
}
