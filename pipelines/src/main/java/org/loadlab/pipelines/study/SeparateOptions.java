package org.loadlab.pipelines.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Option;
import org.loadlab.transforms.technique.Separation;
import org.loadlab.transforms.technique.Technique;

/** Reads one entry of the {@code separate} decision. */
public final class SeparateOptions {
  private static final String EACH = "each";
  private static final String NONE = "none";
  private static final String BY = " by ";

  private SeparateOptions() {}

  /** One option for each appliance and algorithm that it names. */
  static List<Option> read(Node item, Set<String> appliances) {
    Node appliance =
        item.isMap() ? item.withKeys(DecisionShapes.SEPARATION.keys()).get("appliance") : item;
    if (!item.isMap() && item.text().equals(NONE)) {
      return List.of(Decision.SEPARATE.option(NONE));
    }
    List<String> names =
        appliance.items().stream().flatMap(one -> names(one, appliances).stream()).toList();
    Optional<Node> algorithms = item.isMap() ? item.find("algorithm") : Optional.empty();
    if (algorithms.isEmpty()) {
      return names.stream()
          .map(name -> Decision.SEPARATE.option(name, Separation.of(name)))
          .toList();
    }
    List<Option> options = new ArrayList<>();
    for (Node node : algorithms.get().items()) {
      for (Option algorithm : AlgorithmOptions.read(node, null)) {
        Learner learner =
            Technique.defaults().with(Decision.ALGORITHM, algorithm).get(Decision.ALGORITHM);
        names.forEach(
            name ->
                options.add(
                    Decision.SEPARATE.option(
                        name + BY + algorithm.label(),
                        Separation.of(name).withAlgorithm(learner))));
      }
    }
    return options;
  }

  /**
   * Whether an entry asks for every appliance, and {@code none} is not listed beside it to compare
   * them with.
   */
  static boolean impliesNone(Node decision) {
    List<String> written =
        decision.items().stream()
            .map(item -> (item.isMap() ? item.get("appliance") : item).inline())
            .toList();
    return written.contains(EACH) && !written.contains(NONE);
  }

  /** How the study wrote the algorithm of a technique's appliance, which must have one. */
  public static String algorithmLabel(Technique technique) {
    return technique
        .option(Decision.SEPARATE)
        .label()
        .substring(Separation.applianceOf(technique).length() + BY.length());
  }

  private static List<String> names(Node node, Set<String> appliances) {
    if (appliances.isEmpty()) {
      throw node.fault(
          "no source has appliances",
          "Give a load with a column per appliance beside the whole home's, or remove separate");
    }
    if (!node.text().equals(EACH) && !appliances.contains(node.text())) {
      throw node.locate(Names.unknown("appliance", node.text(), appliances));
    }
    return node.text().equals(EACH) ? List.copyOf(appliances) : List.of(node.text());
  }
}
