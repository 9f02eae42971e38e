package org.loadlab.pipelines.study;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import org.loadlab.io.file.Confinement;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.JdbcUrl;
import org.loadlab.io.format.EventTable;
import org.loadlab.io.read.Formats;
import org.loadlab.io.read.HolidayCalendars;
import org.loadlab.io.simulate.Simulation;
import org.loadlab.io.source.IssueSettings;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Repair;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.series.Site;
import org.loadlab.transforms.strategy.StationRule;
import org.loadlab.transforms.technique.CalendarField;
import org.loadlab.transforms.technique.Predictor;

/** Reads a study's {@code sources}. */
final class SourceReader {

  private static final Share CLEAN_METERS = Share.parse("50%");

  private static final int MIN_HOMES = 3;

  private final String studyFile;
  private final long seed;
  private final boolean fallsBack;

  SourceReader(String studyFile, long seed, boolean fallsBack) {
    this.fallsBack = fallsBack;
    this.studyFile = studyFile;
    this.seed = seed;
  }

  List<StudySource> read(Node sources) {
    if (sources.entries().isEmpty()) {
      throw sources.fault(
          "there is no source", "Add one, such as homes: {load: {path: readings.csv}}");
    }
    return sources.entries().entrySet().stream()
        .map(entry -> read(entry.getKey(), entry.getValue()))
        .toList();
  }

  private StudySource read(String name, Node node) {
    node.withKeys(SourceShapes.SOURCE.keys());
    Node load = node.get("load");
    boolean simulated =
        load.isMap()
            && load.find("format").filter(format -> format.text().equals("simulated")).isPresent();
    Simulation simulation = simulated ? simulation(load) : null;
    Source files = simulated ? null : files(load, SourceShapes.LOAD);
    Optional<ZoneId> calendar = node.find("calendar").map(zone -> zone.as(Source::zone));
    if (simulated && calendar.filter(zone -> !zone.equals(Simulation.ZONE)).isPresent()) {
      throw node.get("calendar")
          .fault("simulated households live in " + Simulation.ZONE, "Remove the key");
    }
    Map<String, StudySeries> series = new LinkedHashMap<>();
    Set<String> known = new HashSet<>();
    Map<String, String> outages = new TreeMap<>();
    node.find("series")
        .ifPresent(
            all ->
                all.entries()
                    .forEach(
                        (key, one) -> {
                          if (key.equals(Predictor.LOAD) || CalendarField.isReserved(key)) {
                            throw one.fault(
                                "a built-in predictor has this name", "Give the series another");
                          }
                          try {
                            series.put(
                                key,
                                series(one, simulated && key.equals(StudySource.SIMULATED_SERIES)));
                          } catch (InputException e) {
                            if (!fallsBack) {
                              throw e;
                            }
                            outages.put(key, e.fault());
                          }
                          if (one.isMap() && one.find("known").filter(Node::flag).isPresent()) {
                            known.add(key);
                          }
                        }));
    Holidays usual = simulated ? HolidayCalendars.of(Simulation.HOLIDAYS) : Holidays.NONE;
    Optional<Node> days = node.find("holidays");
    Source holidayFiles =
        days.filter(HolidayReader::namesFiles)
            .map(given -> files(given, SourceShapes.HOLIDAYS))
            .orElse(null);
    Holidays holidays =
        days.map(given -> HolidayReader.read(given, holidayFiles, usual)).orElse(usual);
    Optional<Node> events = node.find("events");
    Source eventFiles = events.map(table -> files(table, SourceShapes.EVENTS)).orElse(null);
    return new StudySource(
        name,
        files,
        simulation,
        calendar.orElse(null),
        holidays,
        holidayFiles,
        node.find("coordinates").map(SourceReader::site).orElse(null),
        eventFiles == null
            ? List.of()
            : events.orElseThrow().check(() -> EventTable.read(eventFiles)),
        eventFiles,
        repair(node, load),
        node.find("attributes").map(table -> files(table, SourceShapes.ATTRIBUTES)).orElse(null),
        node.find("stations").map(SourceReader::stations).orElse(null),
        series,
        known,
        node.find("minHomes")
            .map(homes -> (int) homes.whole(1, Integer.MAX_VALUE))
            .orElse(MIN_HOMES),
        outages);
  }

  private StudySeries series(Node node, boolean simulated) {
    if (!simulated && !node.isMap()) {
      return new StudySeries(files(node, SourceShapes.SERIES), Duration.ZERO, null, false);
    }
    node.withKeys((simulated ? SourceShapes.SIMULATED_SERIES : SourceShapes.SERIES).keys());
    Optional<Node> forecasts = node.find("forecasts");
    Optional<Node> delay = node.find("delay");
    if (node.find("known").filter(Node::flag).isPresent()
        && (forecasts.isPresent() || delay.isPresent())) {
      String other = forecasts.isPresent() ? "forecasts" : "delay";
      throw node.get("known")
          .fault(
              "a series that is known ahead has no " + other,
              "Remove known, or remove "
                  + other
                  + "; the decision foresight: perfect shows what knowing it would be worth");
    }
    boolean observed = !simulated && (forecasts.isEmpty() || node.find("path").isPresent());
    if (!simulated && !observed) {
      node.entries()
          .forEach(
              (key, value) -> {
                if (!key.equals("forecasts") && !key.equals("known")) {
                  throw value.fault(
                      "it applies to observations, and the series has no path to any",
                      key.equals("delay")
                          ? "Add path, or remove the key"
                          : "Move it under forecasts, or add path");
                }
              });
    }
    Optional<Node> asked =
        forecasts.filter(
            given -> !given.isMap() && !given.isList() && given.text().equals("simulated"));
    if (simulated) {
      forecasts.ifPresent(given -> given.oneOf("simulated"));
    } else if (asked.isPresent()) {
      throw asked
          .get()
          .fault(
              "only the temperature of simulated households has simulated forecasts",
              "Give the path of a file of forecasts");
    }
    return new StudySeries(
        observed ? files(node, SourceShapes.SERIES) : null,
        delay.map(late -> late.as(IssueSettings::duration)).orElse(Duration.ZERO),
        forecasts.filter(unused -> asked.isEmpty()).map(this::forecasts).orElse(null),
        asked.isPresent());
  }

  private Source forecasts(Node node) {
    return withIssueRule(files(node, SourceShapes.FORECASTS), node);
  }

  /** With the rule under a mapping's {@code issued}, if it has one. */
  static Source withIssueRule(Source files, Node node) {
    Source source = files;
    Optional<Node> rule = node.isMap() ? node.find("issued") : Optional.empty();
    if (rule.isEmpty()) {
      return source;
    }
    if (!rule.get().isMap()) {
      throw rule.get()
          .fault(
              "a rule is wanted here",
              "Write {at: \"09:00\", daysBefore: 1} or {lead: 24h}; a column is named with columns: {issued: ...}");
    }
    for (Map.Entry<String, Node> key :
        rule.get().withKeys(SourceShapes.ISSUED.keys()).entries().entrySet()) {
      Source before = source;
      source = key.getValue().as(text -> before.with("issued." + key.getKey(), text));
    }
    Source whole = source;
    rule.get().check(() -> IssueSettings.rule(whole, null));
    return source;
  }

  private static StationRule stations(Node node) {
    if (node.withKeys(SourceShapes.STATIONS.keys()).entries().size() != 1) {
      throw node.fault("one rule is wanted", "Give either attribute or nearest");
    }
    if (node.find("attribute").isPresent()) {
      return StationRule.byAttribute(node.get("attribute").text());
    }
    Map<String, Site> sites = new LinkedHashMap<>();
    node.get("nearest").entries().forEach((name, place) -> sites.put(name, site(place)));
    return node.check(() -> StationRule.nearest(sites));
  }

  private static Site site(Node node) {
    node.withKeys(SourceShapes.COORDINATES.keys());
    double latitude = node.get("latitude").number();
    double longitude = node.get("longitude").number();
    return node.check(() -> new Site(latitude, longitude));
  }

  private Simulation simulation(Node load) {
    load.withKeys(SourceShapes.SIMULATION.keys());
    int meters = (int) load.get("meters").whole(1, Integer.MAX_VALUE);
    int days = (int) load.get("days").whole(1, Integer.MAX_VALUE);
    return load.check(() -> Simulation.of(meters, days))
        .withSeed(
            load.find("seed").map(own -> own.whole(Long.MIN_VALUE, Long.MAX_VALUE)).orElse(seed));
  }

  private static Repair repair(Node source, Node load) {
    Repair repair =
        source
            .find("minCoverage")
            .map(share -> Repair.gaps().withMinCoverage(share.as(Share::parse)))
            .orElse(Repair.gaps());
    Optional<Node> range = source.find("range");
    Optional<Node> clean = source.find("cleanMeters");
    if (range.isPresent()
        && !range.get().isMap()
        && range.get().oneOf("auto", "all", "each").equals("auto")) {
      repair =
          repair.withLongestCleanRange(
              clean.map(share -> share.as(Share::parse)).orElse(CLEAN_METERS));
    } else if (clean.isPresent()) {
      throw clean
          .get()
          .fault("it applies only when the range is sought", "Add range: auto, or remove the key");
    } else if (range.isPresent() && range.get().isMap()) {
      repair = repair.withRange(range.get().range());
    } else if (range.isPresent() && range.get().text().equalsIgnoreCase("each")) {
      repair = repair.withOwnRanges();
    }
    if (load.isMap()
        && load.find("zeros")
            .filter(zeros -> zeros.oneOf("value", "gap").equals("gap"))
            .isPresent()) {
      repair = repair.withZerosAsGaps();
    }
    boolean flatAsGaps =
        load.isMap()
            && load.find("flatLines")
                .filter(flat -> flat.oneOf("flag", "gap").equals("gap"))
                .isPresent();
    return flatAsGaps ? repair.withFlatLinesAsGaps() : repair;
  }

  /** A path alone, or a mapping with a path and settings. */
  Source files(Node node, Shape shape) {
    if (node.isMap()) {
      node.withKeys(shape.keys());
    }
    Source source =
        Source.of(
            (node.isMap() ? node.get("path") : node)
                .items().stream()
                    .map(
                        item ->
                            shape.keys().contains("query") && JdbcUrl.is(item.text())
                                ? database(item, node)
                                : path(item))
                    .toArray(String[]::new));
    if (!node.isMap()) {
      return source;
    }
    Map<String, Node> given = new LinkedHashMap<>(node.entries());
    node.find("columns")
        .ifPresent(
            columns ->
                columns
                    .withKeys(shape.at("columns").keys())
                    .entries()
                    .forEach((role, name) -> given.put("columns." + role, name)));
    given.keySet().retainAll(Source.settingNames());
    requireBeside(node, "splitBy", "query");
    requireBeside(node, "parts", "splitBy");
    for (Map.Entry<String, Node> setting : given.entrySet()) {
      Source before = source;
      String name = setting.getKey();
      Node value = setting.getValue();
      source =
          Source.LISTS.contains(name)
              ? before.withNames(name, value.items().stream().map(Node::text).toList())
              : name.equals("layout")
                  ? before.with(name, path(value))
                  : value.as(text -> before.with(name, text));
    }
    Source whole = source;
    node.find("format")
        .or(() -> node.find("layout"))
        .ifPresent(key -> key.check(() -> Formats.named(whole)));
    return source;
  }

  private static void requireBeside(Node table, String key, String needed) {
    if (table.find(key).isPresent() && table.find(needed).isEmpty()) {
      throw table.get(key).fault("it applies only beside " + needed, "Add that, or remove the key");
    }
  }

  /** A database's URL. An SQLite file is found as any other file is. */
  private String database(Node node, Node table) {
    JdbcUrl url = node.as(JdbcUrl::new);
    if (!table.isMap() || table.find("query").isEmpty()) {
      throw node.fault("a database needs a query", "Write {path: URL, query: SELECT ...}");
    }
    url.sqliteFile()
        .ifPresent(
            file -> {
              node.resolve(file);
              String found = path(node);
              node.resolve(node.check(() -> url.withSqliteFile(found)).written());
            });
    return node.as(
        written -> {
          Confinement.requireDatabase(new JdbcUrl(written));
          return written;
        });
  }

  /** An object store takes ".." for a name, so such steps are taken here. */
  private String besideRemoteStudy(String written) {
    if (written.startsWith("/")) {
      return written;
    }
    int root = studyFile.indexOf("://") + "://".length();
    Deque<String> steps = new ArrayDeque<>(List.of(studyFile.substring(root).split("/", -1)));
    steps.removeLast();
    for (String step : written.split("/", -1)) {
      if (step.equals("..") && steps.size() > 1) {
        steps.removeLast();
      } else if (!step.equals(".")) {
        steps.addLast(step);
      }
    }
    return studyFile.substring(0, root) + String.join("/", steps);
  }

  private String path(Node node) {
    String path =
        node.as(
            written -> {
              if (InputFiles.isRemote(written) || JdbcUrl.is(written)) {
                return written;
              }
              if (InputFiles.isRemote(studyFile)) {
                return besideRemoteStudy(written);
              }
              try {
                return Path.of(studyFile)
                    .toAbsolutePath()
                    .resolveSibling(
                        written.replaceFirst(
                            "^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home"))))
                    .normalize()
                    .toString();
              } catch (InvalidPathException e) {
                throw new InputException(
                    Names.quote(written) + " is not a path on this system", "Correct it");
              }
            });
    node.check(() -> InputFiles.match(List.of(path)));
    node.resolve(path);
    return path;
  }
}
