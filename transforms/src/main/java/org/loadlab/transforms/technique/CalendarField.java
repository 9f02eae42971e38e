package org.loadlab.transforms.technique;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Holidays;

/** The predictors that the local calendar gives. */
@Internal
public enum CalendarField {
  DAY_OF_WEEK("dayOfWeek", 1, 7),
  HOUR_OF_DAY("hourOfDay", 0, 24),
  DAY_OF_YEAR("dayOfYear", 1, 366),
  HOLIDAY("holiday", 0, 2);

  private final String key;
  private final int least;
  private final int levels;

  CalendarField(String key, int least, int levels) {
    this.key = key;
    this.least = least;
    this.levels = levels;
  }

  /** The field that a predictor set spells so. */
  public static Optional<CalendarField> named(String name) {
    return Arrays.stream(values()).filter(field -> field.key.equals(name)).findFirst();
  }

  /** How a predictor set spells it. */
  public String key() {
    return key;
  }

  /** How many series a coding makes of it. */
  public int width(Predictor.Coding coding) {
    return this == HOLIDAY || coding == Predictor.Coding.INTEGER
        ? 1
        : coding == Predictor.Coding.CYCLIC ? 2 : levels - 1;
  }

  /** The coded series of this field over some steps. */
  public List<double[]> series(Axis axis, Holidays holidays, Predictor.Coding coding) {
    Map<Integer, Set<LocalDate>> years = new HashMap<>();
    double[] values = new double[axis.size()];
    for (int i = 0; i < values.length; i++) {
      ZonedDateTime time = axis.timeline().local(axis.first() + i);
      values[i] =
          switch (this) {
            case DAY_OF_WEEK -> time.getDayOfWeek().getValue();
            case HOUR_OF_DAY ->
                time.getHour() + (coding == Predictor.Coding.CYCLIC ? time.getMinute() / 60.0 : 0);
            case DAY_OF_YEAR -> time.getDayOfYear();
            case HOLIDAY ->
                years.computeIfAbsent(time.getYear(), holidays::in).contains(time.toLocalDate())
                    ? 1
                    : 0;
          };
    }
    if (width(coding) == 1) {
      return List.of(values);
    }
    if (coding == Predictor.Coding.DUMMY) {
      return IntStream.range(least + 1, least + levels)
          .mapToObj(level -> map(values, value -> value == level ? 1 : 0))
          .toList();
    }
    double turn = 2 * Math.PI / (this == DAY_OF_YEAR ? 365.25 : levels);
    return List.of(
        map(values, value -> StrictMath.sin(turn * value)),
        map(values, value -> StrictMath.cos(turn * value)));
  }

  private static double[] map(double[] values, DoubleUnaryOperator function) {
    return Arrays.stream(values).map(function).toArray();
  }
}
