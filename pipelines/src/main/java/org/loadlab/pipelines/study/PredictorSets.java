package org.loadlab.pipelines.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.technique.CalendarField;
import org.loadlab.transforms.technique.Predictor;
import org.loadlab.transforms.technique.PredictorSet;

/** A study's {@code predictorSets}, and what is doubtful in them. */
record PredictorSets(Map<String, PredictorSet> byName, List<String> warnings) {
  static PredictorSets read(Optional<Node> node, List<StudySource> sources) {
    Set<String> known = new LinkedHashSet<>(List.of(Predictor.LOAD));
    Arrays.stream(CalendarField.values()).map(CalendarField::key).forEach(known::add);
    sources.forEach(source -> known.addAll(source.seriesNames()));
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
                                predictors.add(predictor(series, settings));
                              });
                      sets.put(name, set.check(() -> new PredictorSet(predictors)));
                    }));
    boolean holidays =
        sets.values().stream()
            .flatMap(set -> set.predictors().stream())
            .anyMatch(predictor -> predictor.series().equals(CalendarField.HOLIDAY.key()));
    return new PredictorSets(
        sets,
        sources.stream()
            .filter(source -> holidays && source.holidays().equals(Holidays.NONE))
            .map(
                source ->
                    Names.printable(source.name())
                        + ": the holiday predictor is always 0, since the source sets no holidays")
            .toList());
  }

  private static Predictor predictor(String series, Node node) {
    node.withKeys("lookBacks", "lookAheads", "targetLags", "coding");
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
