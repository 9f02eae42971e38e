package org.loadlab.io.table;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.loadlab.transforms.model.Explaining;
import org.loadlab.transforms.predict.Prediction;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.stacking.QuantileForecast;

/** What {@code loadlab forecast} gives. */
public final class PredictionTable {
  /**
   * One target's forecasts from one origin.
   *
   * @param level empty outside a network
   * @param meter empty for a total
   * @param axis the steps that the origin and the points are positions in
   * @param issued the second at which it is issued
   */
  public record Block(
      String level, String meter, Axis axis, int origin, long issued, List<Point> points) {
    /** Of a point model. */
    public static Block of(Prediction made) {
      return new Block(
          made.level(),
          made.meter(),
          made.axis(),
          made.forecast().origin(0),
          made.forecast().issued(0).getEpochSecond(),
          IntStream.range(0, made.size())
              .mapToObj(
                  i ->
                      new Point(
                          made.step(i), made.value(i), made.quantiles(i), made.forecast().parts(i)))
              .toList());
    }

    /** Of the stack, whose forecast is its mean. */
    public static Block of(QuantileForecast made) {
      return new Block(
          "",
          made.meter(),
          made.times(),
          -1,
          made.times().start(0),
          IntStream.range(0, made.times().size())
              .mapToObj(i -> new Point(i, made.mean(i), made.quantiles(i), List.of()))
              .toList());
    }
  }

  /** One step's forecast. */
  public record Point(int step, double value, List<Double> quantiles, List<Double> parts) {}

  private PredictionTable() {}

  /**
   * In the order given, with a column for each level, and if asked for the time of issue and the
   * network's level.
   */
  public static Table<Indexed<Block>> of(
      List<Block> blocks, List<Double> levels, boolean withIssued, boolean withLevel) {
    Function<Indexed<Block>, Point> point = at -> at.of().points().get(at.index());
    return Indexed.table("forecast", blocks, block -> block.points().size())
        .column("meter", at -> ForecastTables.target(at.of().meter()))
        .columns(
            withIssued ? List.of("issued") : List.of(),
            at ->
                withIssued
                    ? List.of(at.of().axis().timeline().formatSecond(at.of().issued()))
                    : List.of())
        .column("origin", at -> at.of().axis().format(at.of().origin()))
        .column("time", at -> at.of().axis().format(point.apply(at).step()))
        .column("forecast", point.andThen(Point::value))
        .columns(QuantileTables.columns(levels), point.andThen(Point::quantiles))
        .columns(
            blocks.get(0).points().get(0).parts().isEmpty() ? List.of() : Explaining.PARTS,
            point.andThen(Point::parts))
        .columnIf(withLevel, "level", at -> at.of().level());
  }
}
