package org.loadlab.pipelines.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.model.additive.Term;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.stacking.Expert;
import org.loadlab.transforms.stacking.Stacking;

/** Reads the experts of a study's {@code stacking}. Each starts from one of the paper's. */
final class ExpertReader {
  private static final Step ONE_DAY = Step.ofSeconds(Step.DAY);

  private final List<StudySource> sources;
  private final Map<String, Expert> usual = new LinkedHashMap<>();

  ExpertReader(List<StudySource> sources) {
    this.sources = sources;
    boolean hasWeather =
        sources.stream().allMatch(source -> source.seriesNames().contains(Expert.TEMPERATURE));
    for (Expert expert : Expert.usual()) {
      usual.put(expert.name(), hasWeather ? expert : expert.without(Expert.TEMPERATURE));
    }
  }

  List<Expert> read(Optional<Node> listed) {
    if (listed.isEmpty()) {
      return List.copyOf(usual.values());
    }
    List<Expert> experts = new ArrayList<>();
    listed
        .get()
        .entries()
        .forEach((name, node) -> experts.add(read(name, node, experts.isEmpty())));
    return experts;
  }

  private Expert read(String name, Node node, boolean first) {
    node.withKeys(StackingShapes.EXPERT.keys());
    if (first && node.find("weight").isPresent()) {
      throw node.get("weight")
          .fault(
              "the other experts' weights are relative to the first's, so it has no terms",
              "Remove them, or list another expert first");
    }
    Optional<Node> like = node.find("like");
    String model = like.map(Node::text).orElse(name);
    Expert base = usual.get(model);
    if (base == null) {
      throw like.orElse(node)
          .fault(
              "unknown expert "
                  + Names.quote(model)
                  + (like.isEmpty() ? ", which has no key like to say what it resembles" : ""),
              Names.suggest(model, usual.keySet()));
    }
    int window =
        node.find("window")
            .map(days -> days.text().equals("all") ? 0 : days(days))
            .orElse(base.window());
    int refit = node.find("refit").map(ExpertReader::days).orElse(base.refit());
    List<Term> mean = terms(node.find("mean"), base.mean());
    List<Term> scale = terms(node.find("scale"), base.scale());
    List<Term> weight = terms(node.find("weight"), base.weight());
    return node.check(() -> new Expert(name, base.kind(), window, refit, mean, scale, weight));
  }

  private static int days(Node node) {
    if (node.text().matches("\\d+")) {
      throw node.fault("the duration has no unit", "Write one such as 3d or 1w");
    }
    return node.as(text -> Length.parsePositive(text).stepsOf(ONE_DAY, "the duration"));
  }

  /** The terms that are inherited, with those written added, changed or taken out. */
  private List<Term> terms(Optional<Node> written, List<Term> inherited) {
    Map<String, Term> terms = new LinkedHashMap<>();
    if (written.isPresent() && !written.get().isMap() && written.get().text().equals("constant")) {
      return List.of();
    }
    inherited.forEach(term -> terms.put(term.covariate(), term));
    written
        .map(Node::entries)
        .orElse(Map.of())
        .forEach(
            (covariate, effect) -> {
              if (!effect.text().equals("none")) {
                requireKnown(covariate, effect);
                terms.put(covariate, effect.as(text -> Term.parse(covariate, text)));
              } else if (terms.remove(covariate) == null && !covariate.equals(Expert.TEMPERATURE)) {
                throw effect.locate(Names.unknown("term", covariate, terms.keySet()));
              }
            });
    return List.copyOf(terms.values());
  }

  /** A table of attributes is not read yet, so where there is one the run checks the name. */
  private void requireKnown(String covariate, Node node) {
    for (StudySource source : sources) {
      Set<String> known = new LinkedHashSet<>(Stacking.builtInCovariates());
      known.addAll(source.seriesNames());
      boolean hasTable = source.attributes() != null || source.simulation() != null;
      boolean possible = hasTable || known.contains(covariate) || Stacking.isBuiltIn(covariate);
      if (covariate.isBlank() || !possible) {
        throw node.locate(Names.unknown("covariate", covariate, known));
      }
    }
  }
}
