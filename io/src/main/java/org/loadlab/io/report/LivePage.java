package org.loadlab.io.report;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.live.DayError;
import org.loadlab.transforms.live.ErrorDrift;
import org.loadlab.transforms.live.LiveTechnique;
import org.loadlab.transforms.live.LiveWindow;

/**
 * The page of {@code loadlab score}: live scores beside the backtest's and the baselines', and what
 * has drifted.
 */
public final class LivePage {
  /** Its name within the folder. */
  public static final String FILE = "live.html";

  private static final int MOST_DRIFTS = 20;
  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);

  private final PlainPage page;
  private final List<String> metrics;

  private LivePage(String study, List<String> metrics) {
    page = new PlainPage("Loadlab, forecasts in service", study);
    this.metrics = metrics;
  }

  /** Writes it, with some of the metrics. The first is the one that its sentences speak of. */
  public static void write(
      String folder,
      String study,
      List<LiveTechnique> all,
      List<String> metrics,
      List<String> warnings) {
    LivePage live = new LivePage(study, metrics);
    live.page.findings(
        warnings.stream()
            .map(
                warning -> new Finding("Warning", Findings.sentence(warning), Finding.Kind.CAUTION))
            .toList());
    all.forEach(live::section);
    live.page.write(folder + "/" + FILE);
  }

  /** What there is to say of a technique, by one metric. */
  public static List<Finding> findings(LiveTechnique live, String metric) {
    List<Finding> findings = new ArrayList<>();
    for (LiveWindow window : LiveWindow.values()) {
      findings.add(
          Finding.fact(
              window.heading(),
              live.score(window)
                  .map(score -> sentence(live, window, score, metric))
                  .orElse("No forecast of that time has a reading.")));
    }
    List<ErrorDrift> drifts = live.drifts();
    findings.add(
        drifts.isEmpty()
            ? Finding.fact(
                "Drift",
                live.tested() == 0
                    ? "No series has enough scored days to tell."
                    : "None, among " + live.tested() + " series tested.")
            : new Finding(
                "Drift",
                drifts.size()
                    + " of "
                    + live.tested()
                    + " series: "
                    + Names.list(
                        drifts.stream().map(drift -> drift.series().name().toString()).toList())
                    + ".",
                Finding.Kind.CAUTION));
    return findings;
  }

  private static String sentence(
      LiveTechnique live, LiveWindow window, Score score, String metric) {
    double promised = live.promise().score(metric);
    long fellBack = live.fellBack(window);
    return metric
        + " is "
        + cell(score.value(metric))
        + " on "
        + Wording.count(score.points(), "point")
        + (fellBack == 0 ? "" : String.format(Locale.ROOT, ", of which %,d fell back", fellBack))
        + "."
        + (Double.isNaN(promised) ? "" : " The backtest promised " + cell(promised) + ".")
        + live.baseline(LiveTechnique.SEASONAL_NAIVE, window)
            .map(rival -> rival.value(metric))
            .filter(Double::isFinite)
            .map(rival -> " The seasonal naive has " + cell(rival) + ".")
            .orElse("");
  }

  private void section(LiveTechnique live) {
    page.heading(live.source() + ": " + live.label());
    page.findings(findings(live, metrics.get(0)));
    List<List<String>> rows = new ArrayList<>();
    if (live.promise().points() > 0) {
      rows.add(row("Promised by the backtest", live.promise().points(), live.promise()::score));
    }
    for (LiveWindow window : LiveWindow.values()) {
      live.score(window)
          .ifPresent(score -> rows.add(row(window.heading(), score.points(), score::value)));
      for (String name : LiveTechnique.BASELINES) {
        live.baseline(name, window)
            .ifPresent(score -> rows.add(row("\u2003" + name, score.points(), score::value)));
      }
    }
    page.table(Stream.concat(Stream.of("", "Points"), metrics.stream()).toList(), rows);
    if (live.points(LiveWindow.ALL) == 0) {
      return;
    }
    List<PlainPage.Figure> figures = new ArrayList<>();
    double promised = live.promise().score("MAE");
    figures.add(
        new PlainPage.Figure(
            "MAE by day",
            chart(live, promised),
            List.of(),
            List.of(
                "Blue is what was issued, and grey the seasonal naive."
                    + (Double.isNaN(promised)
                        ? ""
                        : " The dashed line is the backtest's promise."))));
    List<ErrorDrift> drifts = live.drifts();
    drifts.stream().limit(MOST_DRIFTS).forEach(drift -> figures.add(figure(live, drift)));
    page.figures(figures);
    if (drifts.size() > MOST_DRIFTS) {
      page.note("These are the " + MOST_DRIFTS + " that have drifted most. All are in drift.csv.");
    }
  }

  private static PlainPage.Figure figure(LiveTechnique live, ErrorDrift drift) {
    LiveTechnique alone =
        new LiveTechnique(
            live.source(), live.technique(), live.label(), live.promise(), List.of(drift.series()));
    return new PlainPage.Figure(
        drift.series().name() + " has drifted",
        chart(alone, drift.expected()),
        List.of(
            "Its MAE is "
                + cell(drift.error())
                + ", where "
                + (drift.promised() ? "the backtest had " : "its earlier days had ")
                + cell(drift.expected())
                + "."),
        List.of(
            "The load was "
                + cell(Math.abs(drift.bias()))
                + (drift.bias() > 0 ? " above" : " below")
                + " the forecast on average."));
  }

  private static SvgChart chart(LiveTechnique live, double expected) {
    SortedMap<LocalDate, Double> own = live.daily(DayError::absolute);
    SortedMap<LocalDate, Double> seasonal = live.daily(DayError::baseline);
    List<LocalDate> days =
        own.isEmpty() ? List.of() : own.firstKey().datesUntil(own.lastKey().plusDays(1)).toList();
    double[] xs = days.stream().mapToDouble(day -> (double) day.toEpochDay()).toArray();
    SvgChart chart = new SvgChart();
    days.forEach(day -> chart.tick((double) day.toEpochDay(), DAY.format(day)));
    chart.line(
        SvgChart.Pen.PAST,
        xs,
        days.stream().mapToDouble(day -> seasonal.getOrDefault(day, Double.NaN)).toArray());
    chart.line(SvgChart.Pen.MARK, xs, days.stream().mapToDouble(day -> expected).toArray());
    chart.line(
        SvgChart.Pen.ISSUED,
        xs,
        days.stream().mapToDouble(day -> own.getOrDefault(day, Double.NaN)).toArray());
    return chart;
  }

  private List<String> row(String name, long points, ToDoubleFunction<String> score) {
    return Stream.concat(
            Stream.of(name, String.format(Locale.ROOT, "%,d", points)),
            metrics.stream().map(metric -> cell(score.applyAsDouble(metric))))
        .toList();
  }

  private static String cell(double value) {
    return Double.isNaN(value) ? "–" : Wording.number(value);
  }
}
