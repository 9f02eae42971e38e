package org.loadlab.io.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.loadlab.io.table.PredictionTable;
import org.loadlab.transforms.Names;

/**
 * The page of {@code loadlab forecast}: a fan chart of each series, those that need attention
 * first.
 */
public final class ForecastPage {
  private static final int MOST_CHARTS = 500;

  private final PlainPage page;

  /** One with the forecast's warnings at its top. */
  public ForecastPage(String study, List<String> warnings) {
    page = new PlainPage("Loadlab forecast", study);
    page.findings(
        warnings.stream()
            .map(
                warning -> new Finding("Warning", Findings.sentence(warning), Finding.Kind.CAUTION))
            .toList());
  }

  /** Adds a source's series, of which there is at least one. */
  public void add(String source, String technique, List<SeriesOutlook> series) {
    record Urgency(SeriesOutlook series, double danger) {}
    List<SeriesOutlook> ordered =
        series.stream()
            .map(own -> new Urgency(own, own.danger()))
            .sorted(
                Comparator.comparingDouble((Urgency own) -> -own.danger())
                    .thenComparing(own -> own.series().fallbacks().isEmpty()))
            .map(Urgency::series)
            .toList();
    PredictionTable.Block any = series.get(0).block();
    List<Finding> findings = new ArrayList<>();
    findings.add(
        Finding.fact(
            "Issued",
            (any.axis().timeline().hasClock()
                    ? "At " + any.axis().timeline().formatSecond(any.issued()) + ", by "
                    : "By ")
                + technique
                + ", for "
                + series.size()
                + " series in steps of "
                + any.axis().step()
                + "."));
    attention("Near a limit", ordered, own -> own.danger() > 0).ifPresent(findings::add);
    attention("Fell back", ordered, own -> !own.fallbacks().isEmpty()).ifPresent(findings::add);
    page.heading(source);
    page.findings(findings);
    page.note(
        "Grey is the load that has arrived, and blue the forecast."
            + bands(series.get(0).levels())
            + (series.stream().allMatch(own -> own.limit().isEmpty())
                ? ""
                : " A dashed line is a limit."));
    page.figures(ordered.stream().limit(MOST_CHARTS).map(SeriesOutlook::figure).toList());
    if (ordered.size() > MOST_CHARTS) {
      page.note("The other " + (ordered.size() - MOST_CHARTS) + " series are not drawn.");
    }
  }

  /** Writes it whole, or not at all. */
  public void write(String path) {
    page.write(path);
  }

  private static Optional<Finding> attention(
      String topic, List<SeriesOutlook> series, Predicate<SeriesOutlook> needed) {
    List<String> names = series.stream().filter(needed).map(SeriesOutlook::name).toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Finding(
                topic,
                names.size() + " of " + series.size() + " series: " + Names.list(names) + ".",
                Finding.Kind.CAUTION));
  }

  private static String bands(List<Double> levels) {
    return levels.size() < 2
        ? ""
        : " The shades lie between its quantiles, from "
            + Wording.percent(levels.get(0))
            + " to "
            + Wording.percent(levels.get(levels.size() - 1))
            + ".";
  }
}
