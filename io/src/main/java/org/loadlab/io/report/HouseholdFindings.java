package org.loadlab.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the stack, the batteries and the appliances gained. */
final class HouseholdFindings {
  static final String STACK = "stacking";
  private static final List<String> LOSSES = List.of(ChartTable.LOSSES.split(" ", -1));

  private record Model(String name, List<Double> losses) {}

  private HouseholdFindings() {}

  static List<Finding> ofTheStack(SourceReport source) {
    Map<Boolean, List<Model>> models =
        source
            .stored()
            .read(
                "losses.csv",
                row -> new Model(row.text("model"), LOSSES.stream().map(row::number).toList()))
            .stream()
            .filter(model -> !model.losses().contains(Double.NaN))
            .collect(Collectors.partitioningBy(model -> model.name().equals(STACK)));
    List<Model> experts = models.getOrDefault(false, List.of());
    return Stream.concat(
            models.getOrDefault(true, List.of()).stream()
                .filter(unused -> !experts.isEmpty())
                .map(stack -> against(stack, experts)),
            batteries(source).stream())
        .toList();
  }

  private static Finding against(Model stack, List<Model> experts) {
    List<String> lost =
        IntStream.range(0, LOSSES.size())
            .filter(
                i ->
                    experts.stream()
                        .anyMatch(expert -> expert.losses().get(i) <= stack.losses().get(i)))
            .mapToObj(LOSSES::get)
            .toList();
    int crps = LOSSES.indexOf("crps");
    Model best =
        Collections.min(experts, Comparator.comparing(expert -> expert.losses().get(crps)));
    double gain = 1 - stack.losses().get(crps) / best.losses().get(crps);
    return new Finding(
        "The stack",
        "Forecasting each household's next day, it beats every expert on "
            + (lost.isEmpty()
                ? "all six losses"
                : LOSSES.size()
                    - lost.size()
                    + " of the six losses, but not on "
                    + Wording.list(lost))
            + ". Its CRPS is "
            + Wording.percent(gain)
            + (gain > 0 ? " below" : " above")
            + " that of the best expert, "
            + best.name()
            + ".",
        Finding.Kind.ADVICE);
  }

  private static Optional<Finding> batteries(SourceReport source) {
    List<String> cuts = new ArrayList<>();
    source
        .stored()
        .forEach(
            "battery.csv",
            row -> {
              if (row.text("model").equals(STACK)) {
                cuts.add(
                    "at a price of "
                        + Wording.number(row.number("batteryPrice"))
                        + " they "
                        + change(row.number("costCut"), "cost")
                        + " and "
                        + change(row.number("peakCut"), "the peak"));
              }
            });
    return cuts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.fact(
                "Batteries",
                "Scheduled from the stack and set against idle batteries, "
                    + String.join("; ", cuts)
                    + "."));
  }

  private static String change(double cut, String what) {
    return (cut < 0 ? "raise " : "cut ") + what + " by " + Wording.percent(cut / 100);
  }

  static List<Finding> ofAppliances(SourceReport source) {
    record Gain(
        String appliance,
        String algorithm,
        double gain,
        long homes,
        long improved,
        double overBest) {}
    String metric = source.board().metrics().get(0).name();
    List<Gain> gains = new ArrayList<>();
    source
        .stored()
        .forEach(
            "appliance-gains.csv",
            row -> {
              if (row.text("metric").equals(metric) && !Double.isNaN(row.number("gain"))) {
                gains.add(
                    new Gain(
                        row.text("appliance"),
                        row.text("algorithm"),
                        row.number("gain"),
                        (long) row.number("homes"),
                        (long) row.number("improved"),
                        row.has("gainOverBest") ? row.number("gainOverBest") : Double.NaN));
              }
            });
    return gains.stream()
        .max(Comparator.comparingDouble(Gain::gain))
        .map(
            best ->
                Finding.fact(
                    "Appliances",
                    best.gain() <= 0
                        ? "Forecasting an appliance apart from its home never improved "
                            + metric
                            + "."
                        : "Forecasting an appliance apart from its home improved "
                            + metric
                            + " in "
                            + gains.stream().filter(own -> own.gain() > 0).count()
                            + " of "
                            + Wording.count(gains.size(), "case")
                            + ". The most was "
                            + Wording.percent(best.gain())
                            + ", for "
                            + best.appliance()
                            + " with "
                            + best.algorithm()
                            + ", where "
                            + best.improved()
                            + " of "
                            + Wording.count(best.homes(), "home")
                            + " gained."
                            + overTheBest(
                                gains.stream()
                                    .mapToDouble(Gain::overBest)
                                    .filter(Double::isFinite)
                                    .toArray())))
        .stream()
        .toList();
  }

  private static String overTheBest(double[] gains) {
    long better = Arrays.stream(gains).filter(gain -> gain > 0).count();
    if (better == 0) {
      return gains.length == 0 ? "" : " None beat the best algorithm for the whole homes.";
    }
    return " Against the best algorithm for the whole homes, "
        + Wording.count(better, "case")
        + " gained, by at most "
        + Wording.percent(Arrays.stream(gains).max().orElseThrow())
        + ".";
  }
}
