package org.loadlab.transforms.model;

import java.nio.DoubleBuffer;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Moment;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.series.Timeline;

/**
 * A stretch of a series that ends at an origin, and what may be known there. Positions count from
 * its first step, so {@code size()} is the first step to be forecast.
 */
@Internal
public final class History {
  private final double[] values;
  private final int from;
  private final int to;
  private final Surroundings around;
  private final Moment moment;

  /** The positions {@code [from, to)} of some values, which must not be changed afterwards. */
  public History(double[] values, int from, int to, Surroundings around, Moment moment) {
    this.moment = moment;
    this.values = values;
    this.from = from;
    this.to = to;
    this.around = around;
  }

  /** Values with nothing beside them. */
  public static History of(double[] values, Step step) {
    Axis axis = new Axis(Timeline.of(step, ZoneOffset.UTC), 0, values.length);
    return new History(values, 0, values.length, () -> axis, Moment.LAST);
  }

  /** The number of steps. */
  public int size() {
    return to - from;
  }

  /** The interval of one position. */
  public Step step() {
    return around.axis().step();
  }

  /** An observed value. */
  public double value(int position) {
    return values[from + Objects.checkIndex(position, size())];
  }

  /** A copy of the values. */
  public double[] toArray() {
    return Arrays.copyOfRange(values, from, to);
  }

  /** The values, without a copy. */
  public DoubleBuffer buffer() {
    return DoubleBuffer.wrap(values, from, size()).slice().asReadOnlyBuffer();
  }

  /** Whether all values are the same. */
  public boolean isConstant() {
    return IntStream.range(from, to).allMatch(i -> values[i] == values[from]);
  }

  /** Its first steps. */
  public History head(int steps) {
    return steps >= size()
        ? this
        : new History(values, from, from + steps, around, moment.rehearsal());
  }

  /**
   * Its first steps as they were when the last of them arrived, from whichever origin it is asked.
   */
  public History asArrived(int steps) {
    return new History(
        values,
        from,
        from + steps,
        around,
        around.arrival(from + Objects.checkIndex(steps - 1, size())));
  }

  /** Its last steps. */
  public History tail(int steps) {
    return new History(values, to - Math.min(steps, size()), to, around, moment);
  }

  /** Whether it is an earlier history with none or more steps added. */
  @SuppressWarnings("ReferenceEquality")
  public boolean continues(History earlier) {
    return values == earlier.values && from == earlier.from && to >= earlier.to;
  }

  /** A position's index on the timeline, which fixes its phase in any season. */
  public long index(int position) {
    return around.axis().first() + from + position;
  }

  /** When a position starts, on the local clock. */
  public ZonedDateTime time(int position) {
    return around.axis().timeline().local(index(position));
  }

  /** The households' holidays. */
  public Holidays holidays() {
    return around.holidays();
  }

  /** The forecasts that will be asked for. */
  public Outlook outlook() {
    return around.outlook();
  }

  /** The names of the predictor series that have been observed by now, sorted. */
  public List<String> observedSeries() {
    return around.names().stream()
        .filter(name -> around.signals(name).get(0).first() < to)
        .sorted()
        .toList();
  }

  /** Whether a predictor series is known, or has forecasts. */
  public boolean knows(String name) {
    return around.signals(name).get(0).foreseen();
  }

  /**
   * The columns of a predictor series or a calendar field, by position. Before its first
   * observation a series has that value. Past the origin it shows what is available, and where
   * nothing is it repeats its last day.
   */
  public List<IntToDoubleFunction> columns(String name) {

    List<IntToDoubleFunction> columns = new ArrayList<>();
    for (Signal signal : around.signals(name)) {
      if (signal.first() >= to) {
        throw new InputException(
            "the series " + Names.quote(name) + " starts after the training steps",
            "Give that series for the whole span");
      }
      double[] past = signal.past();
      int first = signal.first();
      columns.add(
          position ->
              position < size()
                  ? past[Math.max(from + position, first)]
                  : signal.at(from + position, to - 1, from + position, moment));
    }
    return columns;
  }

  /** A predictor series up to the origin, by its observations rather than its forecasts. */
  public IntToDoubleFunction observed(String name) {
    Signal signal = around.signals(name).get(0);
    double[] observed = signal.observed();
    int first = signal.first();
    return position -> observed[Math.max(from + Objects.checkIndex(position, size()), first)];
  }

  /** A predictor series after the origin, as the issue that covers some horizon has it. */
  public IntToDoubleFunction ahead(String name, int covered) {
    Signal signal = around.signals(name).get(0);
    return position -> signal.at(from + position, to - 1, to - 1 + covered, moment);
  }

  /** What a predictor series says of a step after the origin, as kWh; NaN if it says nothing. */
  public double given(String name, int position) {
    return around.signals(name).get(0).asLoad(from + position, to - 1, moment);
  }

  /** The engine that a {@link Pooling} model's meters share; null if there is none. */
  public RowTrainer.@Nullable Engine pooled() {
    return around.pooled();
  }

  /** Fits any algorithm to these steps. */
  public SeriesTrainer.Forecaster fit(Learner learner, long seed) {
    return learner.trainer() instanceof SeriesTrainer trainer
        ? trainer.fit(this, seed)
        : around.fit(learner, from, to);
  }

  /**
   * By engine of a model, the rows of the technique's predictors whose targets lie from a position
   * on.
   */
  public Map<Integer, AdaptiveRows> lessons(RowModel model, int firstTarget) {
    return around.lessons(model, from, from + firstTarget, to, moment.rehearsal());
  }

  double[] forecastBy(RowModel model, int horizon) {
    return around.forecast(model, to - 1, horizon, moment);
  }

  /**
   * What the span's first steps give, worked out once for all later fits. They may lie before this
   * history's window, but never after its end.
   */
  public <T> T fromOpening(int steps, Object purpose, Class<T> type, Function<History, T> finding) {
    int start = Math.min(from, around.spanStart());
    History opening = new History(values, start, to, around, moment).head(steps);
    return around.remember(List.of(purpose, start, opening.to), type, () -> finding.apply(opening));
  }
}
