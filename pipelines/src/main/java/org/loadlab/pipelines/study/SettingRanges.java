package org.loadlab.pipelines.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.model.Validation;

/**
 * The settings of an algorithm that are given as {@code {from, to}}, and the points tried in them.
 */
record SettingRanges(Map<String, Range> ranges) {
  /**
   * Even on a logarithmic scale if it spans a factor of ten, and whole if both ends are written so.
   */
  record Range(double from, double to, boolean whole) {
    String at(double share) {
      double value =
          from > 0 && to >= 10 * from
              ? from * StrictMath.pow(to / from, share)
              : from + share * (to - from);
      return whole
          ? Long.toString(Math.round(value))
          : new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }
  }

  static boolean isRange(Node setting) {
    return setting.isMap() && (setting.find("from").isPresent() || setting.find("to").isPresent());
  }

  static SettingRanges of(Map<String, Node> settings, @Nullable Validation validation) {
    Map<String, Range> ranges = new LinkedHashMap<>();
    settings.forEach(
        (name, given) -> {
          if (!isRange(given)) {
            return;
          }
          if (validation == null || validation.budget() == 0) {
            throw given.fault(
                "a range can only be searched within a budget",
                "Add the decision tuning: {budget: 30}, or list values");
          }
          Node from = given.withKeys("from", "to").get("from");
          Node to = given.get("to");
          if (from.number() >= to.number()) {
            throw given.fault("the range is empty", "Give a from below the to");
          }
          ranges.put(
              name,
              new Range(from.number(), to.number(), (from.text() + to.text()).matches("[-\\d]+")));
        });
    return new SettingRanges(ranges);
  }

  /**
   * As many candidates as the budget pays for, spread evenly over the ranges and the listed
   * combinations.
   */
  List<Map<String, String>> fill(List<Map<String, String>> combinations, Validation validation) {
    if (ranges.isEmpty()) {
      return combinations;
    }
    int count = combinations.size();
    while (validation.trials(count + 1) <= validation.budget()) {
      count++;
    }
    SobolSequenceGenerator points = new SobolSequenceGenerator(ranges.size());
    List<Map<String, String>> candidates = new ArrayList<>();
    while (candidates.size() < count) {
      double[] point = points.nextVector();
      for (Map<String, String> listed :
          combinations.subList(0, Math.min(combinations.size(), count - candidates.size()))) {
        Map<String, String> candidate = new LinkedHashMap<>(listed);
        ranges.forEach(
            (name, range) ->
                candidate.put(name, range.at(point[candidate.size() - listed.size()])));
        candidates.add(candidate);
      }
    }
    return candidates.stream().distinct().toList();
  }
}
