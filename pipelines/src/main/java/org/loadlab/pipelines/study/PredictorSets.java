package org.loadlab.pipelines.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.technique.CalendarField;
import org.loadlab.transforms.technique.Leaders;
import org.loadlab.transforms.technique.Predictor;
import org.loadlab.transforms.technique.PredictorSet;

/** A study's {@code predictorSets}, and what is doubtful in them. */
record PredictorSets(Named byName, List<String> warnings) {
  /**
   * What decisions can name. Finding the appliances opens the load's files, so it waits until they
   * are asked for.
   */
  record Named(Map<String, PredictorSet> sets, Supplier<Set<String>> appliances) {}

  private static final int USUAL_LEADERS = 3;

  static PredictorSets read(Optional<Node> node, List<StudySource> sources) {
    Set<String> known = new LinkedHashSet<>(List.of(Predictor.LOAD));
    Arrays.stream(CalendarField.values()).map(CalendarField::key).forEach(known::add);
    sources.forEach(source -> known.addAll(source.seriesNames()));
    // A source's own series of that name comes first.
    boolean leadersFree = known.add(Leaders.KEY);
    Map<String, PredictorSet> sets = new LinkedHashMap<>();
    node.ifPresent(
        all ->
            all.entries()
                .forEach(
                    (name, set) -> {
                      List<Predictor> predictors = new ArrayList<>();
                      set.entries()
                          .forEach(
                              (series, settings) -> {
                                if (!known.contains(series)) {
                                  throw settings.fault(
                                      "no source has the series " + Names.quote(series),
                                      "Add it under a source's series. Or: "
                                          + Names.suggest(series, known));
                                }
                                predictors.add(
                                    leadersFree && series.equals(Leaders.KEY)
                                        ? leaders(settings)
                                        : predictor(series, settings));
                              });
                      sets.put(name, set.check(() -> new PredictorSet(predictors)));
                    }));
    boolean holidays =
        sets.values().stream()
            .flatMap(set -> set.predictors().stream())
            .anyMatch(predictor -> predictor.series().equals(CalendarField.HOLIDAY.key()));
    return new PredictorSets(
        new Named(
            sets,
            () ->
                sources.stream()
                    .flatMap(source -> source.appliances().stream())
                    .collect(Collectors.toCollection(TreeSet::new))),
        sources.stream()
            .filter(source -> holidays && source.holidays().equals(Holidays.NONE))
            .map(
                source ->
                    Names.printable(source.name())
                        + ": the holiday predictor is always 0, since the source sets no holidays")
            .toList());
  }

  private static Predictor leaders(Node node) {
    node.withKeys(DecisionShapes.LEADERS.keys());
    return Predictor.of(
            new Leaders(
                node.find("count")
                    .map(count -> (int) count.whole(1, Leaders.MOST))
                    .orElse(USUAL_LEADERS),
                node.find("by")
                    .map(by -> by.as(text -> Names.parse(Leaders.Measure.class, text)))
                    .orElse(Leaders.Measure.CORRELATION)))
        .withLookBacks(lengths(node, "lookBacks"))
        .withTargetLags(lengths(node, "targetLags"));
  }

  private static Predictor predictor(String series, Node node) {
    node.withKeys(DecisionShapes.PREDICTOR.keys());
    Predictor predictor =
        Predictor.of(series)
            .withLookBacks(lengths(node, "lookBacks"))
            .withLookAheads(lengths(node, "lookAheads"))
            .withTargetLags(lengths(node, "targetLags"));
    return node.find("coding")
        .map(
            coding ->
                coding.as(text -> predictor.withCoding(Names.parse(Predictor.Coding.class, text))))
        .orElse(predictor);
  }

  private static List<Length> lengths(Node node, String key) {
    return node.find(key)
        .map(list -> list.items().stream().map(item -> item.as(Length::parse)).toList())
        .orElse(List.of());
  }
}
