package org.loadlab.transforms.slice;

import java.util.List;

/** The errors of some points, held as sums so that more points can join them. */
public record MeanErrors(
    long points, double absolute, double signed, double ofBaseline, double load) {
  /** The columns of {@link #means}. */
  public static final List<String> COLUMNS = List.of("n", "MAE", "ME", "baselineMAE", "meanLoad");

  MeanErrors plus(MeanErrors other) {
    return new MeanErrors(
        points + other.points,
        absolute + other.absolute,
        signed + other.signed,
        ofBaseline + other.ofBaseline,
        load + other.load);
  }

  /** The number of points, and the mean of each sum. */
  public List<Number> means() {
    return List.of(points, absolute / points, signed / points, ofBaseline / points, load / points);
  }
}
