package org.loadlab.io.report;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.table.PredictionTable;
import org.loadlab.transforms.live.LimitRisk;
import org.loadlab.transforms.model.Explaining;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;

/**
 * One series on the page of a forecast.
 *
 * @param levels those of the block's quantiles
 * @param recent its last days, if they are known
 * @param limit at each point, in the unit of the forecast; none if it has no limit
 * @param fallbacks what stood in for its technique, and why
 */
public record SeriesOutlook(
    String name,
    PredictionTable.Block block,
    List<Double> levels,
    @Nullable Series recent,
    List<Double> limit,
    List<String> fallbacks) {
  /** The chance of passing a limit from which a series needs attention. */
  private static final double NOTABLE = 0.05;

  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm 'on' EEE d MMM", Locale.ENGLISH);

  /** At the point that is likeliest to pass the limit, or else comes nearest to it. */
  Optional<LimitRisk> risk() {
    return IntStream.range(0, limit.size())
        .mapToObj(
            i -> LimitRisk.of(i, limit.get(i), point(i).value(), levels, point(i).quantiles()))
        .max(
            Comparator.comparingDouble(LimitRisk::atLeast)
                .thenComparingDouble(
                    risk -> point(risk.point()).value() - limit.get(risk.point())));
  }

  /** The least that its chance of passing the limit may be, if that needs attention; else 0. */
  double danger() {
    return risk().map(LimitRisk::atLeast).filter(chance -> chance >= NOTABLE).orElse(0.0);
  }

  PlainPage.Figure figure() {
    List<String> alarms = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    risk().ifPresent(risk -> (danger() > 0 ? alarms : remarks).add(sentence(risk)));
    fallbacks.forEach(basis -> alarms.add(Findings.sentence("It fell back on " + basis)));
    PredictionTable.Point peak =
        block.points().stream()
            .filter(point -> !Double.isNaN(point.value()))
            .max(Comparator.comparingDouble(PredictionTable.Point::value))
            .orElseThrow();
    remarks.add(
        "It comes to "
            + energy(sum(PredictionTable.Point::value))
            + ", with a peak of "
            + energy(peak.value())
            + " at "
            + when(peak)
            + ".");
    if (block.points().stream()
        .allMatch(point -> !point.parts().isEmpty() && !point.parts().contains(Double.NaN))) {
      remarks.add(explanation());
    }
    return new PlainPage.Figure(name, chart(), alarms, remarks);
  }

  private String explanation() {
    List<Double> parts =
        IntStream.range(0, Explaining.PARTS.size())
            .mapToObj(i -> sum(point -> point.parts().get(i)))
            .toList();
    return "The usual load is "
        + energy(parts.get(0))
        + "; the weather "
        + change(parts.get(1))
        + ", the calendar "
        + change(parts.get(2))
        + " and the recent level "
        + change(parts.get(3))
        + ".";
  }

  private static String change(double part) {
    return (part < 0 ? "takes off " : "adds ") + Wording.number(Math.abs(part));
  }

  private String sentence(LimitRisk risk) {
    String passed = "its limit of " + energy(limit.get(risk.point()));
    String at = " at " + when(point(risk.point()));
    String chance = Wording.percent(risk.chance());
    return switch (risk.bound()) {
      case NO_QUANTILES ->
          risk.chance() > 0
              ? "The forecast passes " + passed + at + "."
              : "The forecast stays within " + passed + ".";
      case UNDER ->
          "The chance that it passes " + passed + " is under " + chance + " at every step.";
      case ABOUT ->
          "The chance that it passes " + passed + " is highest" + at + ": about " + chance + ".";
      case OVER ->
          "The chance that it passes " + passed + " is highest" + at + ": over " + chance + ".";
    };
  }

  private SvgChart chart() {
    Axis axis = block.axis();
    SvgChart chart = new SvgChart();
    double[] xs = column(point -> (double) axis.start(point.step()));
    for (int low = 0, high = levels.size() - 1; low < high; low++, high--) {
      chart.band(xs, quantile(low), quantile(high));
    }
    int first = point(0).step();
    if (recent != null) {
      Series past = recent;
      first = Math.min(first, axis.positionOf(past.axis().start(0)));
      chart.line(
          SvgChart.Pen.PAST,
          IntStream.range(0, past.size()).mapToDouble(i -> (double) past.axis().start(i)).toArray(),
          IntStream.range(0, past.size())
              .mapToDouble(i -> past.isFilled(i) ? Double.NaN : past.value(i))
              .toArray());
    }
    chart.line(SvgChart.Pen.ISSUED, xs, column(PredictionTable.Point::value));
    if (!limit.isEmpty()) {
      chart.line(
          SvgChart.Pen.MARK,
          DoubleStream.concat(DoubleStream.of((double) axis.start(first)), Arrays.stream(xs))
              .toArray(),
          Stream.concat(Stream.of(limit.get(0)), limit.stream())
              .mapToDouble(Double::doubleValue)
              .toArray());
    }
    for (int step = first; step <= point(xs.length - 1).step(); step++) {
      if (!day(step).equals(day(step - 1))) {
        chart.tick((double) axis.start(step), day(step));
      }
    }
    return chart;
  }

  private String day(int step) {
    return format(step, DAY);
  }

  private String when(PredictionTable.Point point) {
    return (block.axis().step().unit() == Step.Unit.SECONDS ? "" : "the step of ")
        + format(point.step(), TIME);
  }

  private String format(int step, DateTimeFormatter withinDays) {
    Axis axis = block.axis();
    return !axis.timeline().hasClock()
        ? axis.format(step)
        : (axis.step().unit() == Step.Unit.SECONDS ? withinDays : DATE)
            .format(axis.timeline().local(axis.first() + step));
  }

  /** A series without a clock may be of anything. */
  private String energy(double value) {
    return Wording.number(value) + (block.axis().timeline().hasClock() ? " kWh" : "");
  }

  private PredictionTable.Point point(int place) {
    return block.points().get(place);
  }

  private double[] quantile(int level) {
    return column(point -> point.quantiles().get(level));
  }

  private double[] column(ToDoubleFunction<PredictionTable.Point> figure) {
    return block.points().stream().mapToDouble(figure).toArray();
  }

  private double sum(ToDoubleFunction<PredictionTable.Point> figure) {
    return Arrays.stream(column(figure)).filter(Double::isFinite).sum();
  }
}
