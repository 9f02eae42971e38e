package org.loadlab.io.table;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.loadlab.transforms.backtest.plan.Extras;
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
   * @param basis what stood in for the technique and why, or empty
   */
  public record Block(
      String level,
      String meter,
      Axis axis,
      int origin,
      long issued,
      List<Point> points,
      String basis) {
    /** Of a point model. */
    public static Block of(Prediction made) {
      return new Block(
          made.level(),
          made.meter(),
          made.axis(),
          made.forecast().origin(0),
          made.forecast().issued(0).getEpochSecond(),
          onDemand(
              made.size(),
              i ->
                  new Point(
                      made.step(i), made.value(i), made.quantiles(i), made.forecast().parts(i))),
          made.forecast().basis());
    }

    /** Of the stack, whose forecast is its mean. */
    public static Block of(QuantileForecast made) {
      return new Block(
          "",
          made.meter(),
          made.times(),
          -1,
          made.times().start(0),
          onDemand(
              made.times().size(), i -> new Point(i, made.mean(i), made.quantiles(i), List.of())),
          "");
    }
  }

  /** One step's forecast. */
  public record Point(int step, double value, List<Double> quantiles, List<Double> parts) {}

  private PredictionTable() {}

  /** Points are made as they are read: boxed, those of a large network would fill a heap. */
  private static List<Point> onDemand(int size, IntFunction<Point> point) {
    return new AbstractList<>() {
      @Override
      public Point get(int index) {
        return point.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** Which columns there are beside those that every forecast has. */
  public record Shown(Extras extras, boolean issued, boolean level, boolean basis)
      implements Serializable {}

  /** In the order given. */
  public static Table<Indexed<Block>> of(List<Block> blocks, Shown layout) {
    // A fallback has no parts.
    List<Double> unexplained =
        Collections.nCopies(layout.extras().parts() ? Explaining.PARTS.size() : 0, Double.NaN);
    Function<Indexed<Block>, Point> point = at -> at.of().points().get(at.index());
    return Indexed.table("forecast", blocks, block -> block.points().size())
        .column("meter", at -> ForecastTables.target(at.of().meter()))
        .columnIf(
            layout.issued(),
            "issued",
            at -> at.of().axis().timeline().formatSecond(at.of().issued()))
        .column("origin", at -> at.of().axis().format(at.of().origin()))
        .column("time", at -> at.of().axis().format(point.apply(at).step()))
        .column("forecast", point.andThen(Point::value))
        .columns(QuantileTables.columns(layout.extras().levels()), point.andThen(Point::quantiles))
        .columns(
            layout.extras().parts() ? Explaining.PARTS : List.of(),
            point.andThen(own -> own.parts().isEmpty() ? unexplained : own.parts()))
        .columnIf(layout.level(), "level", at -> at.of().level())
        .columnIf(layout.basis(), "basis", at -> at.of().basis());
  }
}
