package org.loadlab.io.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.loadlab.io.stored.StoredRow;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.io.table.ForecastTables;
import org.loadlab.transforms.slice.MeanErrors;

/**
 * A stored table that the page draws, and the columns that it reads.
 *
 * @param name the file's, without its extension
 * @param texts columns of text
 * @param numbers columns of numbers, beside any of quantiles
 */
record ChartTable(String name, String texts, String numbers) {
  /** Only the start of a longer table is drawn. */
  private static final int MOST_ROWS = 100_000;

  private static final int MOST_TOMORROWS = 20;
  private static final String TIME = "time";
  private static final Pattern QUANTILE = Pattern.compile("q[\\d.]+");
  static final String LOSSES = "logLoss crps squareLoss pinball50 pinball90 pinball99";

  private static final String ERRORS = String.join(" ", MeanErrors.COLUMNS);

  static final List<ChartTable> ALL =
      List.of(
          new ChartTable(
              "fair-ranking",
              "technique from to recommended inSet comparedBy chosen",
              "group n rank skill setPValue pAgainstBest pAgainstBaseline engines lacking"),
          new ChartTable(
              "overlay", "technique meter newest", "time horizon actual forecast seasonalNaive"),
          new ChartTable(StoredSource.TOMORROW, "meter", "time forecast"),
          new ChartTable("series", "series", "time value"),
          new ChartTable("group-loads", "meters", "time value"),
          new ChartTable("meter-profiles", "meter by slice", "value"),
          new ChartTable("locations", "meter", "latitude longitude"),
          new ChartTable(
              "costs", "technique", "contract spot shortfall data total perfect surplus"),
          new ChartTable(
              "purchase",
              "technique",
              "level yearlySaving savingLow savingHigh yearlyCost yearlyLow yearlyHigh"),
          new ChartTable(
              "data-quality",
              "meter used reason",
              "coverage kwh gapsFilled spikes unitChanged dead glitches"),
          new ChartTable(
              "clusters",
              "meter step span holdoutRule holdout sampleSize clusterCount clusterBy",
              "repeat cluster clusterSize innerCorrelation"),
          new ChartTable(
              "dendrogram",
              "step span holdoutRule holdout sampleSize clusterBy firstMeter secondMeter",
              "firstJoin secondJoin height"),
          new ChartTable("conformal-coverage", "technique", "nominal points covered below"),
          new ChartTable("error-slices", "technique by slice", ERRORS),
          new ChartTable("error-days", "technique date day", "temperature " + ERRORS),
          new ChartTable("error-autocorrelation", "technique", "lag correlation targets steps"),
          new ChartTable("forecast-spread", "meter", "time actual techniques"),
          new ChartTable("quantile-coverage", "technique", "low high points covered"),
          new ChartTable(
              "information",
              "decision option reference technique metric",
              "score worseBy low high yearlyCost yearlyLow yearlyHigh"),
          new ChartTable("choosing", "policy metric", "score gainOverKeep flattery"),
          new ChartTable("choices", "technique member", "weight"),
          new ChartTable("leaders", "step from to meter other", "MCC LCC MMI LMI"),
          new ChartTable(
              "appliance-gains",
              "appliance algorithm applianceAlgorithm metric technique bestAlgorithm",
              "homes gain gainOverBest"),
          new ChartTable("losses", "model", LOSSES),
          new ChartTable("baseline-losses", "model", LOSSES),
          new ChartTable("losses-by-time", "model timeOfDay", LOSSES),
          new ChartTable("calibration", "model", "nominal reached"),
          new ChartTable("interval-coverage", "model", "nominal reached"),
          new ChartTable("fan-charts", "meter", "time actual mean"),
          new ChartTable("stack-weights", "expert", "meanWeight aleR2"),
          new ChartTable("ale", "expert covariate level", "value weight lower upper"),
          new ChartTable("battery", "model", "batteryPrice costCut peakCut rangeCut rampCut"),
          new ChartTable("battery-days", "model", "batteryPrice costCut peakCut rangeCut rampCut"),
          new ChartTable("battery-profile", "model timeOfDay", "batteryPrice demand idleDemand"));

  /** The source's rows, by column. */
  Columns read(StoredSource source) {
    List<String> textColumns = List.of(texts.split(" ", -1));
    List<String> names = new ArrayList<>(List.of((texts + " " + numbers).split(" ", -1)));
    Columns columns = new Columns(names);
    Consumer<StoredRow> add =
        row -> {
          if (columns.size() == 0) {
            names.addAll(row.columns().stream().filter(QUANTILE.asMatchPredicate()).toList());
          }
          if (columns.size() < MOST_ROWS) {
            columns.add(
                names.stream()
                    .<Object>map(
                        column ->
                            !row.has(column)
                                ? ""
                                : textColumns.contains(column)
                                    ? row.text(column)
                                    : column.equals(TIME)
                                        ? (Object) row.localTime(column)
                                        : (Object) row.number(column))
                    .toList());
          }
        };
    source.forEach(name + ".csv", add);
    if (name.equals(StoredSource.TOMORROW)) {
      Set<String> targets = new HashSet<>();
      source.forEachOfTomorrow(
          row -> {
            if (targets.size() < MOST_TOMORROWS) {
              targets.add(row.text("meter"));
            }
            if (targets.contains(row.text("meter"))) {
              add.accept(row);
            }
          });
    }
    if (name.equals("overlay") && !source.run().files().contains("overlay.csv")) {
      keptForecasts(source, add);
    }
    return columns;
  }

  /**
   * A run without an overlay of its own shows the forecasts that it kept of its best technique's
   * first target.
   */
  private static void keptForecasts(StoredSource source, Consumer<StoredRow> add) {
    Set<String> first = new HashSet<>();
    source.read("ranking.csv", row -> row.text("technique")).stream()
        .limit(1)
        .forEach(
            technique ->
                source.forEach(
                    ForecastTables.name(source.name(), technique),
                    row -> {
                      String target = row.text("repeat") + "/" + row.text("meter");
                      if (first.isEmpty() ? first.add(target) : first.contains(target)) {
                        add.accept(row);
                      }
                    }));
  }
}
