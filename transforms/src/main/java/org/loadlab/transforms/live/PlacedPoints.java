package org.loadlab.transforms.live;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.backtest.ExternalForecasts;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Delay;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Decision;

/**
 * A series' forecasts on the steps of its actuals, each pair of issue and step once.
 *
 * @param scored those with a value and a reading, by step and then by origin
 * @param unread how many have no reading, or none yet
 * @param late how many were issued when their step was over
 */
record PlacedPoints(List<Placed> scored, int unread, int late) {
  /** One forecast. */
  record Placed(int origin, int step, double value, double[] quantiles, boolean fellBack) {
    boolean hasQuantiles() {
      return Arrays.stream(quantiles).noneMatch(Double::isNaN);
    }
  }

  private record Slot(long issued, int step) {}

  /**
   * Throws {@link InputException} if they are of other steps than the actuals.
   *
   * @param coarser whether the series has longer steps than its technique
   */
  static PlacedPoints of(List<IssuedBlock> blocks, Series actual, Issuer issuer, boolean coarser) {
    Axis axis = actual.axis();
    if (!axis.timeline().hasClock()) {
      throw new InputException(
          "the readings have no clock", "Score a source whose readings have times");
    }
    Delay delay = Delay.of(issuer.actuals().get(Decision.DELAY), axis.step());
    Map<Slot, Placed> points = new LinkedHashMap<>();
    for (IssuedBlock block :
        blocks.stream().sorted(Comparator.comparing(IssuedBlock::file)).toList()) {
      try {
        if (!coarser && block.step() != null && !axis.step().equals(block.step())) {
          throw new InputException(
              "its steps are of "
                  + block.step()
                  + ", and the technique's other forecasts have "
                  + axis.step(),
              "Score the two kinds apart");
        }
        place(block, axis, delay, issuer.levels(), points);
      } catch (InputException e) {
        throw e.at(block.file() + ", series " + Names.quote(block.series().toString()));
      }
    }
    if (blocks.stream().allMatch(block -> block.step() == null)) {
      requireEveryStep(points.keySet(), axis.step(), blocks.get(0).file());
    }
    List<Placed> inTime =
        points.entrySet().stream()
            .filter(
                point ->
                    point.getValue().origin() < point.getKey().step()
                        && point.getKey().issued() < axis.start(point.getKey().step() + 1))
            .map(Map.Entry::getValue)
            .toList();
    List<Placed> scored =
        inTime.stream()
            .filter(point -> ExternalForecasts.hasReading(actual, point.step()))
            .sorted(Comparator.comparingInt(Placed::step).thenComparingInt(Placed::origin))
            .toList();
    return new PlacedPoints(scored, inTime.size() - scored.size(), points.size() - inTime.size());
  }

  private static void place(
      IssuedBlock block, Axis axis, Delay delay, List<Double> levels, Map<Slot, Placed> points) {
    for (int i = 0; i < block.values().length; i++) {
      if (Double.isNaN(block.values()[i])) {
        continue;
      }
      int point = i;
      int step = position("time", block.times()[i], axis);
      long issued = block.issued()[i];
      int origin =
          block.origins()[i] == IssuedBlock.UNSTATED
              ? delay.lastArrived(axis, issued)
              : position("origin", block.origins()[i], axis);
      Placed earlier =
          points.putIfAbsent(
              new Slot(issued == IssuedBlock.UNSTATED ? axis.start(origin + 1) : issued, step),
              new Placed(
                  origin,
                  step,
                  block.values()[i],
                  levels.stream().mapToDouble(level -> block.quantile(point, level)).toArray(),
                  block.fellBack().get(i)));
      if (earlier != null && !block.recorded() && earlier.value() != block.values()[i]) {
        throw new InputException(
            "one issue has two forecasts of " + axis.format(step),
            "Keep one, or tell them apart by the column meter or technique");
      }
    }
  }

  private static int position(String column, long second, Axis axis) {
    int position = axis.positionOf(second);
    if (axis.start(position) != second) {
      throw new InputException(
          "the "
              + column
              + " "
              + axis.timeline().formatSecond(second)
              + " lies within the step of "
              + axis.step()
              + " from "
              + axis.format(position),
          "Give the starts of steps, and their length in the column step if it is not the study's");
    }
    return position;
  }

  /** Hourly forecasts lie on half-hourly steps too, and would be scored against half their load. */
  private static void requireEveryStep(Set<Slot> slots, Step step, String file) {
    int first = slots.stream().mapToInt(Slot::step).min().orElse(0);
    int stride =
        slots.stream().mapToInt(slot -> slot.step() - first).reduce(0, ArithmeticUtils::gcd);
    if (stride > 1) {
      throw new InputException(
          file,
          "its times are a multiple of " + stride + " steps of " + step + " apart",
          "Give the length of a forecast's step in the column step");
    }
  }
}
