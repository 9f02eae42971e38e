package org.loadlab.pipelines.inspect;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.JdbcUrl;
import org.loadlab.io.read.FileRoles;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.series.Timeline;

/** Writes a commented study that runs, unedited, on the files that were inspected. */
public final class StarterStudy {
  private static final LocalTime MORNING = LocalTime.of(10, 0);
  private static final long FORTNIGHT = 14L * Step.DAY;

  private static final long LEAST_TO_TEST_A_DAY = 5L * Step.DAY;

  private final Source source;
  private final Inspection inspection;
  private final Survey load;
  private final StudyPaths paths;
  private final Map<String, String> suggested = new HashMap<>();
  private final StringBuilder yaml = new StringBuilder();

  private StarterStudy(Source source, Inspection inspection, Survey load, StudyPaths paths) {
    this.paths = paths;
    this.source = source;
    this.inspection = inspection;
    this.load = load;
    load.layouts()
        .forEach(files -> files.description().suggestions().forEach(suggested::putIfAbsent));
  }

  /** The study's text. Its paths are absolute, so it may be saved anywhere. */
  public static String of(Source source, Inspection inspection) {
    return of(source, inspection, null);
  }

  /**
   * The study's text, with paths relative to the folder that it will be saved in, if one is given.
   */
  public static String of(Source source, Inspection inspection, @Nullable Path folder) {
    if (inspection.load() == null) {
      throw new InputException(
          source.toString(),
          "there are no meter readings among the files",
          "Name the exports of the meters too");
    }
    StarterStudy study =
        new StarterStudy(
            source,
            inspection,
            inspection.load(),
            new StudyPaths(folder == null ? null : folder.toAbsolutePath().normalize()));
    study.header();
    study.source();
    study.decisions();
    return study.yaml.toString();
  }

  private void header() {
    line(0, "# A starter study. Run it with: loadlab run THIS_FILE");
    Stream.of("meters", "step", "range")
        .forEach(
            label ->
                comment(
                    0,
                    label + ": " + String.join("; ", load.lines().getOrDefault(label, List.of()))));
    inspection.files().stream()
        .filter(file -> file.role() == FileRoles.Role.UNKNOWN)
        .forEach(file -> comment(0, "Left out: " + requireNonNull(file.fault()).getMessage()));
    line(0, "name: Starter study");
  }

  private void source() {
    line(0, "sources:");
    line(1, "meters:");
    line(2, "load:");
    files(FileRoles.Role.LOAD, 3, source, load.assumptions());
    if (suggested.containsKey("zeros")) {
      line(3, "zeros: gap  # a whole home never uses nothing, so a zero stands for a gap");
    }
    if (isClocked()) {
      suggest("calendar", "Europe/London", "the zone that the households live in");
      suggest("holidays", "GB-ENG", "a country or region, or a file of dates");
      coverage();
    }
    if (!inspection.paths(FileRoles.Role.ATTRIBUTES).isEmpty()) {
      line(
          2,
          "attributes: {path: " + path(inspection.paths(FileRoles.Role.ATTRIBUTES).get(0)) + "}");
    }
    series();
  }

  private void series() {
    Survey weather = inspection.weather();
    if (weather == null && inspection.forecasts().isEmpty()) {
      return;
    }
    line(2, "series:");
    if (weather != null) {
      line(3, "temperature:");
      seriesFiles(FileRoles.Role.WEATHER, 4, weather);
    }
    FileRoles.FORECASTS.forEach(
        (role, name) -> {
          Survey forecasts = inspection.forecasts().get(role);
          if (forecasts != null) {
            if (weather == null || role != FileRoles.Role.WEATHER_FORECASTS) {
              line(3, name + ":");
            }
            line(4, "forecasts:");
            seriesFiles(role, 5, forecasts);
          }
        });
  }

  private void seriesFiles(FileRoles.Role role, int depth, Survey survey) {
    files(role, depth, FileRoles.forSeries(source, inspection.files(), role), survey.assumptions());
  }

  private void coverage() {
    Survey.Shape shape = load.shape();
    boolean gappy = suggested.containsKey("zeros");
    if (!shape.mostlyCovered() && shape.hasCleanRange()) {
      line(2, "range: auto  # the longest run of days in which half the meters are clean");
    }
    int percent =
        gappy ? 50 : shape.mostlyCovered() || shape.hasCleanRange() ? 90 : shape.leastCoverage();
    line(
        2, "minCoverage: " + percent + "%  # meters with fewer readings in the range are left out");
  }

  private void files(FileRoles.Role role, int depth, Source settings, List<String> assumptions) {
    List<String> own = folded(role);
    if (own.size() == 1) {
      line(depth, "path: " + path(own.get(0)));
    } else {
      line(depth, "path:");
      own.forEach(file -> line(depth + 1, "- " + path(file)));
    }
    Map<Boolean, List<String>> given =
        Source.settingNames().stream()
            .filter(name -> settings.text(name).isPresent())
            .collect(
                Collectors.partitioningBy(
                    name -> name.startsWith("columns."),
                    Collectors.mapping(
                        name -> name.replace("columns.", "") + ": " + written(settings, name),
                        Collectors.toList())));
    given.getOrDefault(false, List.of()).forEach(setting -> line(depth, setting));
    if (!given.getOrDefault(true, List.of()).isEmpty()) {
      line(depth, "columns: {" + String.join(", ", given.get(true)) + "}");
    }
    assumptions.forEach(assumption -> comment(depth, "Check: " + assumption));
  }

  private String path(String file) {
    return quoted(paths.written(file));
  }

  private String written(Source settings, String name) {
    if (Source.LISTS.contains(name)) {
      return settings.names(name).stream()
          .map(StarterStudy::quoted)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    String text = settings.text(name).orElseThrow();
    return name.equals("layout") ? path(text) : quoted(text);
  }

  /**
   * A folder stands for its files where all its files have the role, so that new exports in it are
   * read too.
   */
  private List<String> folded(FileRoles.Role role) {
    Set<String> own = new LinkedHashSet<>(inspection.paths(role));
    Set<String> named =
        source.paths().stream()
            .map(path -> Path.of(path).toAbsolutePath().normalize().toString())
            .collect(Collectors.toSet());
    Map<String, Boolean> whole = new HashMap<>();
    Predicate<String> isWhole =
        folder ->
            whole.computeIfAbsent(
                folder,
                unused ->
                    named.stream().anyMatch(Path.of(folder)::startsWith)
                        && InputFiles.match(List.of(folder)).stream()
                            .allMatch(file -> own.contains(file.path())));
    return own.stream()
        .map(
            file -> {
              String path = file;
              for (String folder = new File(path).getParent();
                  !InputFiles.isRemote(file)
                      && !JdbcUrl.is(file)
                      && folder != null
                      && isWhole.test(folder);
                  folder = new File(folder).getParent()) {
                path = folder;
              }
              return path;
            })
        .distinct()
        .toList();
  }

  private void decisions() {
    Survey.Shape shape = load.shape();
    Step data = isClocked() ? Step.parse(shape.step()) : null;
    Step hour = Step.parse("1h");
    boolean withinDay = data != null && data.day() > 1;
    boolean weeks = shape.to() - shape.from() >= 2 * FORTNIGHT;
    Step step = data != null && withinDay && weeks && data.divides(hour) ? hour : data;
    Optional<LocalTime> issue = Optional.ofNullable(step).flatMap(this::issueTime);
    Survey forecasts = inspection.forecasts().get(FileRoles.Role.WEATHER_FORECASTS);
    // A technique is skipped if the forecasts that it reads end before the load does.
    boolean issued = forecasts != null && forecasts.shape().to() + 3600 >= shape.to();
    boolean withWeather =
        withinDay && weeks && (spansLoad(inspection.weather()) || (issued && spansLoad(forecasts)));
    if (withWeather) {
      line(0, "predictorSets:");
      line(1, "weather:");
      List.of(
              "load: {lookBacks: [0], targetLags: [1d, 1w]}",
              "temperature: {lookBacks: [0], targetLags: [" + (issued ? "0, 1d" : "1d") + "]}",
              "hourOfDay: {coding: cyclic}",
              "dayOfWeek: {coding: dummy}")
          .forEach(predictor -> line(2, predictor));
    }
    line(
        0,
        "decisions:  # one value locks a decision in; a list is options; every combination runs");
    String target = suggested.getOrDefault("target", "total");
    line(1, "target: " + target + "  # total or each");
    if (withinDay && weeks) {
      line(1, "step: " + step);
    }
    if (issue.isPresent()) {
      line(
          1,
          "issue: {at: \""
              + issue.get()
              + "\", covers: next-day}  # when each forecast is made, and what for");
      comment(1, "delay: 1d  # how long after its interval's end a reading reaches you");
      if (forecasts != null && !issued) {
        line(1, "foresight: none  # the weather forecasts end before the load does");
      }
    } else if (withinDay && shape.to() - shape.from() >= LEAST_TO_TEST_A_DAY) {
      line(1, "lookAhead: 1  # a forecast starts one step after its origin");
      line(1, "updateCycle: 1d  # and covers a day");
    }
    if (withWeather) {
      line(1, "predictors: [default, weather]");
    }
    line(
        1,
        "algorithm: "
            + (withinDay && !weeks
                ? "[naive, {class: seasonal-naive, period: 1d, name: yesterday}]"
                : "[naive, seasonal-naive, seasonal-mean, linreg, tree"
                    + (target.equals("total") ? ", auto]" : "]"))
            + "  # others include arima, ets, theta, boost, knn, mlp and svr");
    if (inspection.forecasts().containsKey(FileRoles.Role.OTHER_FORECASTS)) {
      comment(
          1,
          "If the series forecast is of this load, add {class: given, series: forecast} to the algorithms");
    }
    if (!load.lines().getOrDefault("appliances", List.of()).isEmpty()) {
      comment(1, "separate: each  # forecasts each appliance apart from the rest of its home");
    }
    line(
        1,
        suggested.containsKey("holdoutRule")
            ? "holdoutRule: competition"
            : "holdout: 30%  # the last part of the data, on which techniques are scored");
    if (issue.isPresent()) {
      line(0, "quantiles: [10%, 50%, 90%]  # for every scored point, and for the forecast");
    }
    line(0, "fallback: [seasonal-naive, naive]  # for a series that its technique cannot forecast");
    line(0, "metrics: [MAE, RMSE, MAPE, SMAPE, MASE, Skill]  # or all");
    line(0, "rank: {by: " + (isClocked() ? "MAE" : "SMAPE") + "}");
  }

  private boolean spansLoad(@Nullable Survey series) {
    Survey.Shape shape = load.shape();
    return series != null
        && series.shape().from() < (shape.from() + shape.to()) / 2
        && series.shape().to() > shape.to() - FORTNIGHT;
  }

  /** The start of the step that holds 10:00; empty where the data suits no day-ahead test. */
  private Optional<LocalTime> issueTime(Step step) {
    Survey.Shape shape = load.shape();
    long seconds = step.nominalSeconds();
    if (Step.DAY % seconds != 0
        || suggested.containsKey("holdoutRule")
        || shape.to() - shape.from() < (seconds < Step.DAY ? LEAST_TO_TEST_A_DAY : FORTNIGHT)) {
      return Optional.empty();
    }
    ZoneId zone = ZoneId.of(suggested.getOrDefault("calendar", shape.zone()));
    Timeline steps = new Timeline(Step.parse(shape.step()), zone, shape.phase()).at(step);
    long morning = Instant.ofEpochSecond(shape.to()).atZone(zone).with(MORNING).toEpochSecond();
    return Optional.of(
            seconds == Step.DAY ? MORNING : steps.local(steps.indexOf(morning)).toLocalTime())
        .filter(at -> at.getSecond() == 0);
  }

  private boolean isClocked() {
    return !load.shape().step().isEmpty();
  }

  private void suggest(String key, String example, String meaning) {
    line(
        2,
        (suggested.containsKey(key) ? "" : "# ")
            + key
            + ": "
            + suggested.getOrDefault(key, example)
            + "  # "
            + meaning);
  }

  /**
   * As a JSON string, which YAML reads too. The escape keeps a name from being read as a variable.
   */
  private static String quoted(String text) {
    return JsonNodeFactory.instance.textNode(text).toString().replace("${", "\\u0024{");
  }

  private void comment(int depth, String text) {
    line(depth, "# " + text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]", " "));
  }

  private void line(int depth, String text) {
    yaml.append("  ".repeat(depth)).append(text).append('\n');
  }
}
