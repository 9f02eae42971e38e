package org.loadlab.io.table;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loadlab.transforms.predict.Prediction;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.stacking.QuantileForecast;

/** Writes what {@code loadlab forecast} gives. */
public final class PredictionTable {
  /**
   * One target's forecasts from one origin.
   *
   * @param meter empty for a total
   * @param axis the steps that the origin and the points are positions in
   */
  public record Block(String meter, Axis axis, int origin, List<Point> points) {
    /** Of a point model. */
    public static Block of(Prediction made) {
      return new Block(
          made.meter(),
          made.axis(),
          made.axis().size() - 1,
          IntStream.range(0, made.size())
              .mapToObj(i -> new Point(made.step(i), made.value(i), made.quantiles(i)))
              .toList());
    }

    /** Of the stack, whose forecast is its mean. */
    public static Block of(QuantileForecast made) {
      return new Block(
          made.meter(),
          made.times(),
          -1,
          IntStream.range(0, made.times().size())
              .mapToObj(i -> new Point(i, made.mean(i), made.quantiles(i)))
              .toList());
    }
  }

  /** One step's forecast. */
  public record Point(int step, double value, List<Double> quantiles) {}

  private PredictionTable() {}

  /** In the order given, with a column for each level. */
  public static void write(String path, List<Double> levels, Map<String, List<Block>> bySource) {
    CsvTable.write(
        path,
        List.of("source", "meter", "origin", "time", "forecast", QuantileTables.columns(levels)),
        table ->
            bySource.forEach(
                (source, blocks) -> {
                  for (Block block : blocks) {
                    String origin = block.axis().format(block.origin());
                    block
                        .points()
                        .forEach(
                            point ->
                                table.row(
                                    source,
                                    block.meter().isEmpty() ? "total" : block.meter(),
                                    origin,
                                    block.axis().format(point.step()),
                                    point.value(),
                                    point.quantiles()));
                  }
                }));
  }
}
