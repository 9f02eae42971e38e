package org.loadlab.pipelines.graph;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.loadlab.io.table.PredictionTable;
import org.loadlab.io.table.SourceData;
import org.loadlab.pipelines.summary.DataNotes;
import org.loadlab.pipelines.summary.FaultNotes;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.predict.Prediction;
import org.loadlab.transforms.preprocess.Quality;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Count;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Delay;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.stacking.CutReadings;
import org.loadlab.transforms.stacking.QuantileForecast;
import org.loadlab.transforms.technique.NextIssue;

/**
 * One source's forecasts past the end of its data, by a technique or else by the stack.
 *
 * @param known the names of the series that are known ahead
 * @param delay how late the technique expects the readings to be
 * @param dated whether the time of issue was given
 */
record SourceForecast(
    SourceData data,
    Set<String> known,
    Length delay,
    boolean dated,
    List<Prediction> predictions,
    List<QuantileForecast> densities,
    ForecastCopies.Background background) {

  /** Throws {@link InputException} unless there is something sound to write. */
  List<PredictionTable.Block> blocks(Consumer<String> warn) {
    CutReadings.note(densities.stream().map(QuantileForecast::cut).toList()).ifPresent(warn);
    List<PredictionTable.Block> blocks =
        Stream.concat(
                predictions.stream().filter(made -> made.size() > 0).map(PredictionTable.Block::of),
                densities.stream().map(PredictionTable.Block::of))
            .filter(
                block -> block.points().stream().anyMatch(point -> !Double.isNaN(point.value())))
            .toList();
    Optional<Prediction> refused =
        predictions.stream().filter(made -> made.size() == 0).findFirst();
    if (blocks.isEmpty()) {
      throw new InputException(
          "nothing can be forecast",
          "Cause: "
              + refused
                  .map(Prediction::refusal)
                  .orElse("no household has the history that the stack needs")
                  .replaceFirst("\\.$", ""));
    }
    if (predictions.isEmpty() || predictions.stream().anyMatch(Prediction::readsTheFuture)) {
      known.stream().sorted().forEach(name -> requireReach(name, data.stations(), blocks));
    }
    List<Quality> meters = data.quality().stream().filter(Quality::used).toList();
    DataNotes.likelyTotal(meters).ifPresent(warn);
    FaultNotes.of(data.quality()).forEach(warn);
    FaultNotes.ofTheOrigin(meters).ifPresent(warn);
    int used = meters.size();
    if (used < data.quality().size()) {
      warn.accept(
          DataNotes.count(data.quality().size() - used, "meter")
              + " of "
              + data.quality().size()
              + " left out for too few readings");
    }
    if (!blocks.get(0).level().isEmpty()) {
      refused.ifPresent(
          first ->
              warn.accept(
                  "no forecast for "
                      + DataNotes.count(predictions.size() - blocks.size(), "node")
                      + "; on "
                      + Names.quote(first.meter())
                      + ": "
                      + first.refusal()));
    } else if (!blocks.get(0).meter().isEmpty() && blocks.size() < used) {
      warn.accept(
          "no forecast for "
              + DataNotes.count(used - blocks.size(), "meter")
              + refused
                  .map(first -> "; on " + Names.quote(first.meter()) + ": " + first.refusal())
                  .orElse(""));
    }
    if (blocks.stream().anyMatch(block -> block.points().get(0).quantiles().contains(Double.NaN))) {
      warn.accept(
          "some quantiles are empty, since the backtest on this data gave too few errors; use more data or a longer holdout");
    }
    List<PredictionTable.Block> others =
        blocks.stream().filter(block -> !block.basis().isEmpty()).toList();
    if (!others.isEmpty()) {
      warn.accept(
          others.size()
              + " of "
              + blocks.size()
              + " series fell back, as the column basis says; the first to "
              + others.get(0).basis());
    }
    lateness(blocks.get(0), meters).ifPresent(warn);
    predictions.stream()
        .filter(made -> made.size() > 0)
        .map(made -> made.forecast().trial().reason().replaceFirst("\\.$", ""))
        .filter(note -> !note.isEmpty())
        .findFirst()
        .ifPresent(warn);
    return blocks;
  }

  /** Why the forecast is of a time that has passed, if it is. */
  private Optional<String> lateness(PredictionTable.Block block, List<Quality> meters) {
    if (!block.axis().timeline().hasClock()) {
      return Optional.empty();
    }
    String start = block.axis().format(block.origin() + 1);
    List<Quality> longer =
        meters.stream().filter(meter -> meter.end() - meter.range().end() >= Step.DAY).toList();
    if (!longer.isEmpty()) {
      boolean madeGaps =
          longer.stream()
              .map(Quality::counts)
              .anyMatch(counts -> counts.get(Count.ZEROS_AS_GAPS) + counts.get(Count.FLAT) > 0);
      return Optional.of(
          "the source's range ends before its readings do, so the forecast starts at "
              + start
              + "; to start from the latest, give range a from alone"
              + (madeGaps ? ", and see that zeros or flatLines do not make them gaps" : ""));
    }
    Axis axis = block.axis();
    long missed = Delay.of(delay, axis.step()).arrival(axis, block.origin() + 1);
    if (missed <= block.issued()) {
      return Optional.of(
          "the load ends at "
              + start
              + ", which is earlier than the delay of "
              + (delay.amount() == 0 ? "0h" : delay)
              + " says, so the forecast looks further ahead than it did in its test");
    }
    return !dated && missed + NextIssue.STALE < Instant.now().getEpochSecond()
        ? Optional.of(
            predictions.stream()
                    .noneMatch(made -> made.size() > 0 && made.forecast().testSet().onTheClock())
                ? "the load ends at "
                    + start
                    + ", so the forecast starts from then and not from now"
                : "the load is old, so the forecast is that of "
                    + axis.timeline().formatSecond(block.issued())
                    + " and not of today")
        : Optional.empty();
  }

  private static void requireReach(
      String name, List<Covariate> stations, List<PredictionTable.Block> blocks) {
    long reach =
        stations.stream()
            .filter(station -> station.name().equals(name) && station.size() > 0)
            .mapToLong(station -> station.time(station.size() - 1) + station.spacing())
            .max()
            .orElse(0);
    for (PredictionTable.Block block : blocks) {
      int end = block.points().get(block.points().size() - 1).step() + 1;
      if (reach < block.axis().start(end)) {
        throw new InputException(
            "the known series "
                + Names.quote(name)
                + " ends at "
                + Instant.ofEpochSecond(reach)
                + ", and the forecast needs it up to "
                + block.axis().format(end),
            "Add a forecast of it for that time");
      }
    }
  }
}
