package org.loadlab.io.table;

import java.time.LocalTime;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.stacking.Losses;
import org.loadlab.transforms.stacking.Scorecard;
import org.loadlab.transforms.stacking.StackReport;
import org.loadlab.transforms.stacking.Stacking;

/** Writes the losses, the calibration and the workings of the stacks of some sources. */
public final class StackingTables {
  private static final List<String> BASELINES = List.of(Stacking.EQUAL, Stacking.CONSTANT);
  private static final List<Integer> INTERVALS = List.of(50, 80, 90, 98);
  private static final int BIN_PERCENT = 5;

  /** Standard errors on either side of a 95% band. */
  private static final double BAND = 1.959963984540054;

  /** One source's results. */
  public record OfSource(String name, Scorecard scores, StackReport report) {}

  private final List<OfSource> sources;
  private final UnaryOperator<String> path;

  /** For sources in their order, given what turns a file's name into its path. */
  public StackingTables(List<OfSource> sources, UnaryOperator<String> path) {
    this.sources = sources;
    this.path = path;
  }

  /** Writes all the tables. */
  public void write() {
    writeLosses();
    writeCalibration();
    writeEffects();
    writeCounts();
  }

  private void writeLosses() {
    for (boolean baselines : List.of(false, true)) {
      byModel(
          baselines ? "baseline-losses.csv" : "losses.csv",
          List.of(Losses.NAMES, "n"),
          (table, source, model) -> {
            Losses losses = source.scores().losses(model);
            if (BASELINES.contains(model) == baselines) {
              table.row(source.name(), model, losses.means(), losses.points());
            }
          });
    }
    byModel(
        "losses-by-time.csv",
        List.of("timeOfDay", Losses.NAMES, "n"),
        (table, source, model) -> {
          int steps = source.scores().stepsPerDay();
          for (int slot = 0; slot < steps; slot++) {
            Losses losses = source.scores().losses(model, slot);
            table.row(source.name(), model, clock(slot, steps), losses.means(), losses.points());
          }
        });
    byModel(
        "losses-by-household.csv",
        List.of("meter", Losses.NAMES, "n"),
        (table, source, model) -> {
          for (Scorecard.OfHousehold home : source.scores().households()) {
            Losses losses = home.losses().get(source.scores().models().indexOf(model));
            table.row(source.name(), model, home.meter(), losses.means(), losses.points());
          }
        });
  }

  private void writeCalibration() {
    byModel(
        "calibration.csv",
        List.of("nominal", "reached", "inBin"),
        (table, source, model) -> {
          for (int percent = BIN_PERCENT; percent <= 100; percent += BIN_PERCENT) {
            table.row(
                source.name(),
                model,
                percent / 100.0,
                source.scores().shareBetween(model, 0, percent),
                source.scores().shareBetween(model, percent - BIN_PERCENT, percent));
          }
        });
    byModel(
        "interval-coverage.csv",
        List.of("nominal", "reached", "below", "above"),
        (table, source, model) -> {
          for (int percent : INTERVALS) {
            int tail = (100 - percent) / 2;
            table.row(
                source.name(),
                model,
                percent / 100.0,
                source.scores().shareBetween(model, tail, 100 - tail),
                source.scores().shareBetween(model, 0, tail),
                source.scores().shareBetween(model, 100 - tail, 100));
          }
        });
  }

  private void writeEffects() {
    bySource(
        "ale.csv",
        List.of("expert", "covariate", "level", "value", "effect", "weight", "lower", "upper"),
        (table, source) -> {
          for (StackReport.LocalEffect point : source.report().effects()) {
            double weight = point.meanWeight() + point.effect();
            table.row(
                source.name(),
                point.expert(),
                point.covariate(),
                point.level(),
                point.level().isEmpty() ? point.value() : Double.NaN,
                point.effect(),
                weight,
                weight - BAND * point.error(),
                weight + BAND * point.error());
          }
        });
    bySource(
        "stack-weights.csv",
        List.of("expert", "meanWeight", "aleR2"),
        (table, source) -> {
          for (StackReport.Weight weight : source.report().weights()) {
            table.row(source.name(), weight.expert(), weight.mean(), weight.explained());
          }
        });
  }

  private void writeCounts() {
    bySource(
        "stack-fits.csv",
        List.of("model", "lastWeek", "rows", "gradientLeft", "gainLeft"),
        (table, source) -> {
          for (StackReport.Fit fit : source.report().fits()) {
            table.row(
                source.name(),
                fit.model(),
                fit.lastWeek(),
                fit.rows(),
                fit.gradientLeft(),
                fit.gainLeft());
          }
        });
    bySource(
        "experts-left-out.csv",
        List.of("meter", "expert", "reason", "n"),
        (table, source) -> {
          for (Scorecard.OfHousehold home : source.scores().households()) {
            for (Scorecard.Omission gap : home.omissions()) {
              table.row(source.name(), home.meter(), gap.expert(), gap.reason(), gap.points());
            }
          }
        });
    bySource(
        "households-left-out.csv",
        List.of("meter", "reason"),
        (table, source) ->
            source
                .report()
                .excluded()
                .forEach((meter, reason) -> table.row(source.name(), meter, reason)));
  }

  /** When one of the steps of a day starts. */
  static String clock(int slot, int steps) {
    return LocalTime.ofSecondOfDay((long) slot * Step.DAY / steps).toString();
  }

  private interface ModelRows {
    void write(CsvTable table, OfSource source, String model);
  }

  private void byModel(String name, List<?> columns, ModelRows rows) {
    bySource(
        name,
        List.of("model", columns),
        (table, source) ->
            source.scores().models().forEach(model -> rows.write(table, source, model)));
  }

  private void bySource(String name, List<?> columns, BiConsumer<CsvTable, OfSource> rows) {
    CsvTable.write(
        path.apply(name),
        List.of("source", columns),
        table -> sources.forEach(source -> rows.accept(table, source)));
  }
}
