package org.loadlab.pipelines.graph;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.loadlab.io.table.Table;
import org.loadlab.pipelines.study.Scoring;
import org.loadlab.pipelines.summary.DataNotes;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.beam.Packed;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Option;
import org.loadlab.transforms.technique.Technique;

/**
 * Kienhuis's table for one source: each appliance's gain under every algorithm and metric.
 *
 * @param partials the techniques that forecast an appliance apart
 */
record ApplianceGains(
    String source, int minHomes, Packed<List<Technique>> partials, Scoring scoring)
    implements Serializable {
  /** From the scores of single homes. */
  StageOutputs of(List<Score> scores) {
    Map<String, SortedMap<String, Score>> byTechnique = byTechnique(scores);
    List<ApplianceGain> all = gains(byTechnique);
    List<Option> algorithms =
        List.copyOf(
            partials.get().stream()
                .map(partial -> partial.option(Decision.ALGORITHM))
                .collect(
                    Collectors.toMap(
                        Option::meaning,
                        option -> option,
                        (first, next) -> first,
                        LinkedHashMap::new))
                .values());
    List<ApplianceGain> shown =
        all.stream().filter(gain -> gain.homes().size() >= minHomes).toList();
    Table<ApplianceGain> table =
        Table.of("appliance-gains", shown)
            .column("appliance", ApplianceGain::appliance)
            .column("algorithm", ApplianceGain::algorithm)
            .column("applianceAlgorithm", ApplianceGain::applianceAlgorithm)
            .column("metric", gain -> gain.metric().name())
            .column("homes", gain -> gain.homes().size())
            .column("improved", ApplianceGain::improved)
            .column("plain", ApplianceGain::plainScore)
            .column("partial", ApplianceGain::partialScore)
            .column("gain", ApplianceGain::gain)
            .column("technique", gain -> gain.partial().id())
            .column("plainTechnique", gain -> gain.plain().id())
            .columns(
                List.of("bestAlgorithm", "bestPlain", "gainOverBest"),
                gain -> {
                  ApplianceGain best = gain.againstTheBest(algorithms, byTechnique);
                  return List.of(
                      best.plain().option(Decision.ALGORITHM).label(),
                      best.plainScore(),
                      best.gain());
                });
    return new StageOutputs(
        List.of(table),
        List.of(),
        tooFew(table.file(), all, shown).stream().toList(),
        verdict(shown).stream().toList());
  }

  private static Map<String, SortedMap<String, Score>> byTechnique(List<Score> scores) {
    Map<String, SortedMap<String, Score>> byTechnique = new HashMap<>();
    for (Score score : scores) {
      byTechnique
          .computeIfAbsent(score.trial().technique(), unused -> new TreeMap<>())
          .put(score.trial().meter(), score);
    }
    return byTechnique;
  }

  private List<ApplianceGain> gains(Map<String, SortedMap<String, Score>> byTechnique) {
    return partials.get().stream()
        .flatMap(
            partial ->
                scoring.metrics().stream()
                    .map(metric -> ApplianceGain.of(partial, metric, byTechnique)))
        .toList();
  }

  private Optional<String> tooFew(String file, List<ApplianceGain> all, List<ApplianceGain> shown) {
    Set<String> left =
        all.stream().map(ApplianceGain::appliance).collect(Collectors.toCollection(TreeSet::new));
    shown.forEach(gain -> left.remove(gain.appliance()));
    return left.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Names.printable(source)
                + ": "
                + file
                + " leaves out "
                + Names.list(left)
                + ", scored in fewer than "
                + DataNotes.count(minHomes, "home")
                + " (minHomes)");
  }

  private Optional<String> verdict(List<ApplianceGain> shown) {
    String metric = scoring.rankNames().get(0);
    List<ApplianceGain> ranked =
        shown.stream()
            .filter(gain -> gain.metric().name().equals(metric) && Double.isFinite(gain.gain()))
            .toList();
    return ranked.stream()
        .max(Comparator.comparingDouble(ApplianceGain::gain))
        .map(
            best ->
                String.format(
                        Locale.ROOT,
                        "%s: forecasting an appliance apart improves %s in %d of %d techniques",
                        Names.printable(source),
                        metric,
                        ranked.stream().filter(gain -> gain.gain() > 0).count(),
                        ranked.size())
                    + (best.gain() > 0
                        ? String.format(
                            Locale.ROOT,
                            ", by at most %.1f%% (%s, %s)",
                            100 * best.gain(),
                            Names.printable(best.partial().option(Decision.SEPARATE).label()),
                            Names.printable(best.algorithm()))
                        : ""));
  }
}
