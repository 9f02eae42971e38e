package org.loadlab.pipelines.inspect;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.io.format.Description;
import org.loadlab.io.read.FileReport;
import org.loadlab.pipelines.summary.DataNotes;
import org.loadlab.pipelines.summary.FaultNotes;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.CleanRange;
import org.loadlab.transforms.preprocess.Extent;
import org.loadlab.transforms.preprocess.Screened;
import org.loadlab.transforms.preprocess.ZerosAndFlatLines;
import org.loadlab.transforms.screen.Fault;
import org.loadlab.transforms.screen.Verdict;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Count;
import org.loadlab.transforms.series.Counts;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.series.TimeRange;
import org.loadlab.transforms.series.Timeline;
import org.loadlab.transforms.technique.Decision;

/** Makes the survey of some meters, or of some weather stations. */
final class Surveys {
  private static final int REJECTIONS_SHOWN = 5;
  private static final long MONTH = 30L * Step.DAY;

  /** All that is kept of a meter. */
  record Meter(
      Extent extent, Counts counts, long gaps, long zeros, double energy, List<Fault> faults)
      implements Serializable {
    static Meter of(Series read) {
      Series series = new ZerosAndFlatLines(false, false).apply(read);
      double[] values = series.values();
      Verdict verdict = Screened.verdict(series, Decision.Screening.DEFAULT);
      long gaps = 0;
      long zeros = 0;
      for (double value : values) {
        gaps += Double.isNaN(value) ? 1 : 0;
        zeros += value == 0 ? 1 : 0;
      }
      return new Meter(
          Extent.of(series, series.axis().timeline().hasClock()),
          verdict.addedTo(series.counts()),
          gaps,
          zeros,
          Arrays.stream(values).filter(Double::isFinite).sum(),
          verdict.faults());
    }
  }

  private Surveys() {}

  static Survey ofMeters(List<FileReport> files, List<Meter> meters) {
    List<Axis> axes =
        meters.stream()
            .map(meter -> meter.extent().axis())
            .filter(axis -> axis.size() > 0)
            .toList();
    boolean clocked = !axes.isEmpty() && axes.stream().allMatch(axis -> axis.timeline().hasClock());
    long from = axes.stream().mapToLong(axis -> axis.start(0)).min().orElse(0);
    long to = axes.stream().mapToLong(Axis::end).max().orElse(0);
    SortedMap<Step, Long> steps =
        axes.stream()
            .collect(Collectors.groupingBy(Axis::step, TreeMap::new, Collectors.counting()));
    double[] coverage =
        meters.stream()
            .mapToDouble(
                meter ->
                    Math.min(
                        1,
                        (double) meter.counts().get(Count.READINGS)
                            * meter.extent().axis().step().nominalSeconds()
                            / (to - from)))
            .sorted()
            .toArray();
    long covered = Arrays.stream(coverage).filter(share -> share >= 0.9).count();
    Optional<TimeRange> clean =
        clocked
            ? CleanRange.find(
                meters.stream().map(Meter::extent).toList(), Share.parse("90%"), Share.parse("50%"))
            : Optional.empty();

    Map<String, List<String>> lines = new LinkedHashMap<>();
    lines.put(
        "meters", List.of(named(meters.stream().map(meter -> meter.extent().meter()).toList())));
    lines.put(
        "step",
        List.of(
            steps.entrySet().stream()
                .map(
                    step ->
                        step.getKey()
                            + (steps.size() == 1
                                ? ""
                                : " (" + DataNotes.count(step.getValue(), "meter") + ")"))
                .collect(joining(", "))));
    lines.put(
        "range",
        List.of(DataNotes.range(meters.stream().map(meter -> meter.extent().axis()).toList())));
    lines.put(
        "readings",
        List.of(
            DataNotes.number(
                    meters.stream().mapToLong(meter -> meter.counts().get(Count.READINGS)).sum())
                + (clocked
                    ? DataNotes.addingUpTo(meters.stream().mapToDouble(Meter::energy).sum())
                    : "")));
    lines.put("gaps", List.of(spread(meters, Meter::gaps, "step")));
    lines.put("zeros", List.of(spread(meters, Meter::zeros, "reading")));
    if (clocked) {
      lines.put(
          "coverage",
          List.of(
              covered
                  + " of "
                  + DataNotes.count(meters.size(), "meter")
                  + " with 90% of the range"
                  + clean
                      .map(
                          range -> "; range: auto would take " + range.from() + " to " + range.to())
                      .orElse("")));
    }
    Optional<Timeline> longest = axes.stream().map(Axis::timeline).max(Comparator.naturalOrder());
    boolean longEnough =
        clean
            .filter(
                range ->
                    range.end(ZoneOffset.UTC) - range.start(ZoneOffset.UTC)
                        >= Math.min(MONTH, (to - from) / 2))
            .isPresent();
    return survey(
        files,
        meters.stream().map(Meter::counts).toList(),
        "meter",
        lines,
        FaultNotes.of(
            meters.stream()
                .collect(Collectors.toMap(meter -> meter.extent().meter(), Meter::faults))),
        new Survey.Shape(
            clocked ? steps.lastKey().toString() : "",
            from,
            to,
            2 * covered >= meters.size(),
            longEnough,
            (int) (99 * coverage[coverage.length / 2]),
            longest.map(timeline -> timeline.zone().getId()).orElse("UTC"),
            longest.map(Timeline::phase).orElse(0)));
  }

  static Survey ofStations(List<FileReport> files, List<Covariate> all) {
    List<Covariate> stations = all.stream().filter(station -> station.size() > 0).toList();
    long from = stations.stream().mapToLong(station -> station.time(0)).min().orElse(0);
    long to =
        stations.stream().mapToLong(station -> station.time(station.size() - 1)).max().orElse(0);
    DoubleSummaryStatistics values =
        stations.stream()
            .flatMapToDouble(
                station -> IntStream.range(0, station.size()).mapToDouble(station::value))
            .summaryStatistics();
    Map<String, List<String>> lines = new LinkedHashMap<>();
    lines.put("stations", List.of(named(stations.stream().map(Covariate::station).toList())));
    lines.put(
        "step",
        List.of(
            stations.stream()
                .map(Covariate::spacing)
                .distinct()
                .sorted()
                .map(seconds -> new Length(seconds, Length.Unit.SECONDS).toString())
                .collect(joining(", "))));
    lines.put(
        "range",
        List.of("from " + Instant.ofEpochSecond(from) + " to " + Instant.ofEpochSecond(to)));
    lines.put(
        "readings",
        List.of(
            String.format(
                Locale.ROOT,
                "%,d temperatures, from %.1f to %.1f C",
                values.getCount(),
                values.getMin(),
                values.getMax())));
    return survey(
        files,
        all.stream().map(Covariate::counts).toList(),
        "station",
        lines,
        List.of(),
        Survey.Shape.of(from, to));
  }

  static Survey survey(
      List<FileReport> files,
      List<Counts> counts,
      String noun,
      Map<String, List<String>> lines,
      List<String> faults,
      Survey.Shape shape) {
    List<String> repairs = DataNotes.repairs(counts, noun);
    lines.put("repairs", repairs.isEmpty() ? List.of("none") : repairs);
    long rejected = files.stream().mapToLong(FileReport::rejectedRows).sum();
    lines.put("rejected", List.of(rejected == 0 ? "none" : DataNotes.count(rejected, "row")));
    Map<Description, List<String>> alike =
        files.stream()
            .collect(
                Collectors.groupingBy(
                    FileReport::description,
                    LinkedHashMap::new,
                    Collectors.mapping(FileReport::name, Collectors.toList())));
    return new Survey(
        alike.entrySet().stream()
            .map(entry -> new Survey.Files(entry.getKey(), entry.getValue()))
            .toList(),
        counts.size(),
        lines,
        Stream.concat(DataNotes.assumptions(files).stream(), faults.stream()).toList(),
        files.stream()
            .flatMap(
                file ->
                    file.rejections().stream()
                        .map(row -> file.name() + ", line " + row.line() + ": " + row.reason()))
            .limit(REJECTIONS_SHOWN)
            .toList(),
        shape);
  }

  static String named(List<String> names) {
    return DataNotes.number(names.size())
        + " ("
        + Names.list(names.subList(0, Math.min(3, names.size())))
        + (names.size() > 3 ? ", ...)" : ")");
  }

  private static String spread(List<Meter> meters, ToLongFunction<Meter> amount, String noun) {
    long affected = meters.stream().filter(meter -> amount.applyAsLong(meter) > 0).count();
    return affected == 0
        ? "none"
        : DataNotes.count(meters.stream().mapToLong(amount).sum(), noun)
            + " in "
            + DataNotes.count(affected, "meter");
  }
}
