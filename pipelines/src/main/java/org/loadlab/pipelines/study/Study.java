package org.loadlab.pipelines.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.read.FileReport;
import org.loadlab.io.table.Shards;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.backtest.Backtest;
import org.loadlab.transforms.money.Market;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Option;
import org.loadlab.transforms.technique.Technique;

/**
 * A study that has been checked, with its options crossed.
 *
 * @param file where it was read
 * @param name what it calls itself
 * @param seed of samples, clusters and algorithms
 * @param repeats draws of each sample
 * @param keepForecasts how many of the best techniques have their forecasts written
 * @param sources each is run on its own
 * @param techniques every combination of options
 * @param ownGrid whether the study chose them, and did not leave them to the defaults
 * @param quantiles the levels that every forecast gets, rising
 * @param scoring how they are scored and ranked
 * @param prices what energy and data cost, or null
 * @param priceFiles where they were read
 * @param stacking the probabilistic study and its batteries, or null
 * @param fallback the algorithms that stand in for a technique in service, in order
 * @param warnings what is allowed, but may not be meant
 * @param resolved the study again, with its variables, paths and defaults filled in
 */
public record Study(
    String file,
    String name,
    long seed,
    int repeats,
    int keepForecasts,
    List<StudySource> sources,
    List<Technique> techniques,
    boolean ownGrid,
    List<Double> quantiles,
    Scoring scoring,
    @Nullable Market prices,
    List<FileReport> priceFiles,
    @Nullable StackingStudy stacking,
    List<Option> fallback,
    List<String> warnings,
    JsonNode resolved) {
  private static final int KEEP_FORECASTS = 20;
  private static final int MOST_REPEATS = 10_000;
  private static final int MOST_LEVELS = 199;

  /**
   * Throws {@link InputException} at the first fault. Of the data it checks only that the files are
   * there.
   */
  public static Study read(String path, Map<String, String> environment) {
    return read(path, environment, false);
  }

  /**
   * The same for a forecast, which under {@code fallback} goes on without a predictor series that
   * is not there.
   */
  public static Study readInService(String path, Map<String, String> environment) {
    return read(path, environment, true);
  }

  private static Study read(String path, Map<String, String> environment, boolean inService) {
    List<String> warnings = new ArrayList<>();
    Node root = StudyParser.parse(path, environment, warnings::add).withKeys(StudySchema.TOP_KEYS);
    String name = root.find("name").map(Node::text).orElse(stem(path));
    long seed =
        root.find("seed").map(node -> node.whole(Long.MIN_VALUE, Long.MAX_VALUE)).orElse(1L);
    int repeats = root.find("repeats").map(node -> (int) node.whole(1, MOST_REPEATS)).orElse(1);
    int keep = root.find("keepForecasts").map(node -> node.countOrAll(0)).orElse(KEEP_FORECASTS);
    List<StudySource> sources =
        new SourceReader(path, seed, inService && root.find("fallback").isPresent())
            .read(root.get("sources"));
    PredictorSets sets = PredictorSets.read(root.find("predictorSets"), sources);
    warnings.addAll(sets.warnings());
    Grid grid = new Grid(root.find("decisions"), sets.byName());
    List<Technique> techniques = grid.techniques(repeats);
    List<Double> quantiles = root.find("quantiles").map(Study::levels).orElse(List.of());
    Optional<PriceReader> priceReader =
        root.find("prices")
            .map(node -> new PriceReader(node, new SourceReader(path, seed, false), warnings::add));
    Market prices = priceReader.map(PriceReader::read).orElse(null);
    Scoring scoring = Scoring.read(root, techniques, quantiles).pricedBy(prices, root);

    Optional<StackingStudy> stacking = StackingReader.read(root, sources);

    ObjectNode resolved = (ObjectNode) root.toJson();
    root.find("tables").ifPresent(tables -> resolved.set("tables", tables(tables)));
    stacking.ifPresent(given -> StackingDefaults.fill(resolved, given));
    resolved
        .put("name", name)
        .put("seed", seed)
        .put("repeats", repeats)
        .putIfAbsent("keepForecasts", resolved.numberNode(keep));
    grid.defaults().forEach(resolved.withObjectProperty("decisions")::putIfAbsent);
    if (stacking.isPresent() && !grid.isOwn(techniques)) {
      // Written out, the default algorithms would read as a grid that takes the stack's place.
      resolved.withObjectProperty("decisions").remove(Decision.ALGORITHM.name());
    }
    scoring.metricNames().forEach(resolved.putArray("metrics")::add);
    scoring.rankNames().forEach(resolved.withObjectProperty("rank").putArray("by")::add);
    return new Study(
        path,
        name,
        seed,
        repeats,
        keep,
        sources,
        techniques,
        grid.isOwn(techniques),
        quantiles,
        scoring,
        prices,
        priceReader.map(PriceReader::files).orElse(List.of()),
        stacking.orElse(null),
        root.find("fallback").stream()
            .flatMap(listed -> listed.items().stream())
            .flatMap(item -> AlgorithmOptions.read(item, null).stream())
            .toList(),
        warnings.stream().distinct().toList(),
        resolved);
  }

  private static ObjectNode tables(Node tables) {
    String format =
        (tables.isMap() ? tables.withKeys(StudySchema.TABLES.keys()).get("format") : tables)
            .oneOf("csv", "parquet");
    ObjectNode filled = JsonNodeFactory.instance.objectNode().put("format", format);
    Optional<Node> shards = tables.isMap() ? tables.find("shards") : Optional.empty();
    if (format.equals("parquet")) {
      filled.put(
          "shards",
          shards.map(count -> (int) count.whole(1, Shards.MOST)).orElse(Shards.USUAL.count()));
    } else if (shards.isPresent()) {
      throw shards
          .get()
          .fault("only Parquet is written in shards", "Set format to parquet, or remove the key");
    }
    return filled;
  }

  /** How its large tables are dealt to Parquet files; empty if they are CSV. */
  public Optional<Shards> shards() {
    return Optional.of(resolved.at("/tables/shards"))
        .filter(JsonNode::isInt)
        .map(count -> new Shards(count.asInt()));
  }

  private static List<Double> levels(Node listed) {
    SortedSet<Double> levels = new TreeSet<>();
    for (Node level : listed.items()) {
      if (level.share() <= 0 || level.share() >= 1 || !levels.add(level.share())) {
        throw level.fault(
            Names.quote(level.text())
                + (levels.contains(level.share()) ? " is listed twice" : " is not a level"),
            "List different shares between 0% and 100%, such as [10%, 50%, 90%]");
      }
    }
    if (levels.size() > MOST_LEVELS) {
      throw listed.fault("there are over " + MOST_LEVELS + " levels", "List fewer");
    }
    return List.copyOf(levels);
  }

  /** Whether some technique is issued by the clock, or later than its origin ends. */
  public boolean isTimed() {
    return techniques.stream()
        .anyMatch(
            technique ->
                technique.find(Decision.ISSUE).isPresent()
                    || technique.get(Decision.DELAY).amount() > 0);
  }

  /** The backtest of its techniques. */
  public Backtest backtest() {
    return Backtest.of(techniques).withSeed(seed).withQuantiles(quantiles);
  }

  /** A file's name without its folder or its extension. */
  public static String stem(String path) {
    return new File(path).getName().replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** Whether some technique forecasts each meter on its own, or each node of a network. */
  public boolean targetsEachMeter() {
    return techniques.stream()
        .anyMatch(technique -> technique.get(Decision.TARGET) != Decision.Target.TOTAL);
  }
}
