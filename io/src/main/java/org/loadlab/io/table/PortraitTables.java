package org.loadlab.io.table;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.series.Timeline;
import org.loadlab.transforms.series.Total;
import org.loadlab.transforms.technique.Predictor;

/**
 * Writes what the report shows of the data itself, so that it can be drawn again without the data.
 */
public final class PortraitTables {
  private static final int MOST_STEPS = 20_000;
  private static final List<Step> COARSER = Stream.of("1h", "1d", "1w").map(Step::parse).toList();

  /**
   * A source's load, as one sum for each timeline that its meters have, and its predictor series.
   */
  public record Portrait(List<Series> sums, List<Covariate> stations) {}

  private PortraitTables() {}

  /**
   * {@code series.csv}: the total load, and the mean of each predictor series' stations on its
   * steps.
   */
  public static void writeSeries(String path, Map<String, Portrait> bySource) {
    CsvTable.write(
        path,
        List.of("source", "series", "time", "value"),
        table ->
            bySource.forEach(
                (source, portrait) -> {
                  if (!portrait.sums().isEmpty()) {
                    Series load = total(portrait.sums());
                    List<String> times =
                        IntStream.range(0, load.size()).mapToObj(load.axis()::format).toList();
                    Stream.concat(Stream.of(load), means(portrait.stations(), load.axis()))
                        .forEach(
                            series ->
                                IntStream.range(0, times.size())
                                    .forEach(
                                        i ->
                                            table.row(
                                                source,
                                                series.id(),
                                                times.get(i),
                                                series.value(i))));
                  }
                }));
  }

  private static Series total(List<Series> sums) {
    Timeline coarsest = Collections.max(sums.stream().map(sum -> sum.axis().timeline()).toList());
    Total total = new Total();
    sums.forEach(sum -> total.add(new Total.Term(sum, coarsest, 1)));
    Series load = total.sum(Predictor.LOAD);
    for (Step step : COARSER) {
      if (load.size() > MOST_STEPS && load.axis().step().compareTo(step) < 0) {
        load = load.resample(coarsest.at(step));
      }
    }
    return load;
  }

  private static Stream<Series> means(List<Covariate> stations, Axis axis) {
    Map<String, Total> totals = new TreeMap<>();
    stations.forEach(
        station ->
            totals
                .computeIfAbsent(station.name(), unused -> new Total())
                .add(
                    new Total.Term(
                        Series.wrap(station.station(), axis, station.on(axis)),
                        axis.timeline(),
                        1)));
    return totals.entrySet().stream().map(total -> total.getValue().mean(total.getKey()));
  }
}
