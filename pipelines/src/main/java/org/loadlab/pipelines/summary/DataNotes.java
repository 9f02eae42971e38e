package org.loadlab.pipelines.summary;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.io.read.FileReport;
import org.loadlab.io.table.SourceData;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Quality;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Count;
import org.loadlab.transforms.series.Counts;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Step;

/** Says in a few lines what was assumed of some data, and what was repaired. */
public final class DataNotes {
  private static final double LEAST_SERIES_COVERAGE = 0.9;

  /** Among so many meters, one with this share of all the load is likely their total. */
  private static final int LEAST_METERS_TO_SUSPECT = 8;

  private static final double SUSPECT_SHARE = 0.4;

  private DataNotes() {}

  static List<String> of(SourceData source) {
    List<String> notes = new ArrayList<>(assumptions(source.files()));
    List<Quality> used = source.quality().stream().filter(Quality::used).toList();
    if (used.size() < source.quality().size()) {
      notes.add(
          count(source.quality().size() - used.size(), "meter")
              + " left out for too few readings; data-quality.csv lists them");
    }
    notes.addAll(FaultNotes.of(source.quality()));
    SortedSet<Step> steps =
        used.stream()
            .map(meter -> meter.range().step())
            .collect(Collectors.toCollection(TreeSet::new));
    if (steps.size() > 1 && steps.first().unit() != Step.Unit.INDEX) {
      notes.add(
          "the meters have different steps ("
              + Names.list(steps.stream().map(Step::toString).toList())
              + "); a total's default step is the longest");
    }
    likelyTotal(used).ifPresent(notes::add);
    notes.addAll(repairs(source.quality().stream().map(Quality::counts).toList(), "meter"));
    long rejected =
        source.files().stream()
            .map(file -> Map.entry(file.name(), file.rejectedRows()))
            .distinct()
            .mapToLong(Map.Entry::getValue)
            .sum();
    if (rejected > 0) {
      notes.add(count(rejected, "unreadable row") + " set aside; a run lists them in rejected.csv");
    }
    source.stations().stream()
        .collect(Collectors.groupingBy(Covariate::name, TreeMap::new, Collectors.toList()))
        .forEach(
            (name, stations) ->
                seriesNotes(stations, used.get(0).range())
                    .forEach(note -> notes.add(Names.printable(name) + ": " + note)));
    return notes;
  }

  public static Optional<String> likelyTotal(List<Quality> used) {
    double all = used.stream().mapToDouble(meter -> Math.abs(meter.kwh())).sum();
    return used.stream()
        .filter(
            meter -> used.size() >= LEAST_METERS_TO_SUSPECT && meter.range().timeline().hasClock())
        .filter(meter -> Math.abs(meter.kwh()) > SUSPECT_SHARE * all)
        .findFirst()
        .map(
            meter ->
                Names.quote(meter.meter())
                    + " has "
                    + Math.round(100 * Math.abs(meter.kwh()) / all)
                    + "% of the load of all "
                    + count(used.size(), "meter")
                    + "; if it is their total, or in another unit, leave it out or the total is wrong");
  }

  private static List<String> seriesNotes(List<Covariate> all, Axis range) {
    List<Covariate> observed =
        all.stream().filter(station -> station.versions().isEmpty()).toList();
    List<Covariate> forecast =
        all.stream().filter(station -> !station.versions().isEmpty()).toList();
    return Stream.concat(
            observed.isEmpty() ? Stream.empty() : observationNotes(observed, range).stream(),
            repairs(forecast.stream().map(Covariate::counts).toList(), "station").stream()
                .map(note -> "in its forecasts, " + note))
        .toList();
  }

  private static List<String> observationNotes(List<Covariate> stations, Axis range) {
    List<String> notes =
        new ArrayList<>(repairs(stations.stream().map(Covariate::counts).toList(), "station"));
    BitSet observed = new BitSet();
    for (Covariate station : stations) {
      double[] values = station.on(range);
      IntStream.range(0, values.length)
          .filter(i -> !Double.isNaN(values[i]))
          .forEach(observed::set);
    }
    if (observed.cardinality() < LEAST_SERIES_COVERAGE * range.size()) {
      notes.add(
          "observed at only "
              + 100L * observed.cardinality() / range.size()
              + "% of the load's steps; gaps are filled from earlier values");
    }
    return notes;
  }

  /** Each assumption once, with the files that it is about. */
  public static List<String> assumptions(List<FileReport> files) {
    Map<String, Set<String>> about = new LinkedHashMap<>();
    files.forEach(
        file ->
            file.description()
                .assumptions()
                .forEach(
                    text ->
                        about
                            .computeIfAbsent(text, unused -> new LinkedHashSet<>())
                            .add(file.name())));
    return about.entrySet().stream()
        .map(
            entry ->
                Names.printable(new File(entry.getValue().iterator().next()).getName())
                    + (entry.getValue().size() > 1
                        ? " and " + count(entry.getValue().size() - 1L, "more file")
                        : "")
                    + ": "
                    + entry.getKey())
        .toList();
  }

  /** A line for each kind of repair that was made to some meters or stations. */
  public static List<String> repairs(List<Counts> all, String noun) {
    return Arrays.stream(Count.values())
        .filter(
            kind ->
                kind != Count.READINGS
                    && kind != Count.REJECTED
                    && all.stream().anyMatch(counts -> counts.get(kind) > 0))
        .map(
            kind ->
                kind.phrase()
                    + ": "
                    + number(all.stream().mapToLong(counts -> counts.get(kind)).sum())
                    + (all.size() == 1
                        ? ""
                        : " in "
                            + count(
                                all.stream().filter(counts -> counts.get(kind) > 0).count(), noun)))
        .toList();
  }

  /**
   * From the first step of some axes to the end of the last, or their lengths if they have no
   * clock.
   */
  public static String range(List<Axis> axes) {
    List<Axis> some = axes.stream().filter(axis -> axis.size() > 0).toList();
    if (some.isEmpty() || some.stream().anyMatch(axis -> !axis.timeline().hasClock())) {
      IntSummaryStatistics sizes = axes.stream().mapToInt(Axis::size).summaryStatistics();
      return "of "
          + sizes.getMin()
          + (sizes.getMax() > sizes.getMin() ? " to " + sizes.getMax() : "")
          + " steps";
    }
    Axis last = Collections.max(some, Comparator.comparingLong(Axis::end));
    return "from "
        + Collections.min(some, Comparator.comparingLong(axis -> axis.start(0))).format(0)
        + " to "
        + last.format(last.size());
  }

  /** Such as 1,234. */
  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Such as 1 meter, or 2 meters. */
  public static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** The end of a sentence about some energy. A large amount needs no decimals. */
  public static String addingUpTo(double kwh) {
    int decimals = Math.abs(kwh) < 10 ? 3 : Math.abs(kwh) < 1000 ? 1 : 0;
    return String.format(Locale.ROOT, ", adding up to %,." + decimals + "f kWh", kwh);
  }
}
