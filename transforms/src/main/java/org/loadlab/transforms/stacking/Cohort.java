package org.loadlab.transforms.stacking;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Covariate;

/** The households that take part, with their attributes as numbers, and their common steps. */
final class Cohort implements Serializable {
  /** The covariate whose levels are the households. */
  static final String METER = "meter";

  private static final int FEWEST_SHARDS = 8;
  private static final int SHARD_SIZE = 32;

  /**
   * One household.
   *
   * @param rank its place in a seeded order, from 0
   * @param households how many take part
   * @param attributes a level's code or a number; NaN where it is missing
   */
  record Member(String meter, int rank, int households, Map<String, Double> attributes)
      implements Serializable {
    /** Households travel in a few even groups, since every group costs a runner a bundle. */
    int shard() {
      return rank % Math.max(FEWEST_SHARDS, households / SHARD_SIZE);
    }
  }

  private final StudyCalendar studyCalendar;
  private final CommonCovariates common;
  private final Map<String, Member> members = new HashMap<>();
  private final SortedMap<String, String> excluded = new TreeMap<>();
  private final Map<String, List<String>> labels = new HashMap<>();
  private final List<String> foreseen = new ArrayList<>();

  Cohort(
      StackSetup setup,
      List<Candidate> candidates,
      List<Covariate> series,
      List<Attributes> table) {
    Stacking settings = setup.settings();
    List<String> chosen = choose(candidates, setup);
    Axis data =
        StudyCalendar.span(candidates.stream().map(Candidate::axis).toList(), settings.step());
    studyCalendar =
        setup.ahead()
            ? StudyCalendar.ahead(data, settings, setup.holidays())
            : StudyCalendar.rolling(data, settings, setup.holidays());
    common = new CommonCovariates(studyCalendar, setup.holidays());
    for (String meter : chosen) {
      members.put(meter, new Member(meter, members.size(), chosen.size(), new HashMap<>()));
    }
    encode(METER, meter -> meter, settings);
    Map<String, Map<String, String>> rows = new HashMap<>();
    table.forEach(row -> rows.put(row.meter(), row.values()));
    for (String name : settings.ownCovariates()) {
      List<Covariate> stations =
          series.stream()
              .filter(station -> station.name().equals(name) && station.versions().isEmpty())
              .sorted(Comparator.comparing(Covariate::station))
              .toList();
      if (stations.stream().anyMatch(station -> !station.delay().isNone())) {
        throw new InputException(
            "the series "
                + Names.quote(name)
                + " has a delay, and the stack reads only observations that are on time",
            "Take it out of the experts' terms");
      }
      if (!stations.isEmpty()) {
        boolean known = setup.known().contains(name);
        common.addSeries(name, stations, known, settings.readings().seriesMemory());
        if (known) {
          foreseen.add(name);
        }
      } else if (table.stream().anyMatch(row -> row.values().containsKey(name))) {
        encode(name, meter -> rows.getOrDefault(meter, Map.of()).getOrDefault(name, ""), settings);
      } else {
        Set<String> known = new TreeSet<>(Stacking.builtInCovariates());
        series.forEach(station -> known.add(station.name()));
        table.forEach(row -> known.addAll(row.values().keySet()));
        throw Names.unknown("covariate", name, known).at("stacking.experts");
      }
    }
  }

  private List<String> choose(List<Candidate> candidates, StackSetup setup) {
    Map<String, Long> lots = new HashMap<>();
    for (Candidate candidate : candidates) {
      if (candidate.objection().isEmpty()) {
        lots.put(candidate.meter(), Hashes.of(setup.seed(), "household", candidate.meter()));
      } else {
        excluded.put(candidate.meter(), candidate.objection());
      }
    }
    if (lots.isEmpty()) {
      throw new InputException(
          "stacking",
          "no household can take part"
              + (excluded.isEmpty() ? "" : "; of the first, " + excluded.get(excluded.firstKey())),
          "Lower minPeak or the source's minCoverage, or raise maxRepeats");
    }
    List<String> order = lots.keySet().stream().sorted(Comparator.comparing(lots::get)).toList();
    int count = Math.min(order.size(), setup.settings().selection().most());
    order.subList(count, order.size()).forEach(meter -> excluded.put(meter, "it was not drawn"));
    return order.subList(0, count);
  }

  private void encode(String name, UnaryOperator<String> valueOf, Stacking settings) {
    boolean numeric =
        settings
            .terms()
            .anyMatch(term -> term.covariate().equals(name) && !term.kind().hasLevels());
    List<String> levels = members.keySet().stream().map(valueOf).distinct().sorted().toList();
    if (!numeric) {
      labels.put(name, levels);
    }
    for (String meter : new TreeSet<>(members.keySet())) {
      String text = valueOf.apply(meter);
      double value =
          text.isBlank()
              ? Double.NaN
              : numeric ? number(name, meter, text) : Collections.binarySearch(levels, text);
      member(meter).orElseThrow().attributes().put(name, value);
    }
  }

  private static double number(String name, String meter, String text) {
    if (text.strip().matches("(?i)n/?a|nan|null")) {
      return Double.NaN;
    }
    if (!text.strip().matches("[-+]?(\\d{1,15}\\.?\\d*|\\.\\d+)([eE][-+]?\\d)?")) {
      throw new InputException(
          "stacking.experts",
          name + " of meter " + Names.quote(meter) + " is " + Names.quote(text) + ", not a number",
          "Make its effect a factor or random, or correct the attributes");
    }
    return Double.parseDouble(text);
  }

  StudyCalendar studyCalendar() {
    return studyCalendar;
  }

  CommonCovariates common() {
    return common;
  }

  Optional<Member> member(String meter) {
    return Optional.ofNullable(members.get(meter));
  }

  int size() {
    return members.size();
  }

  /** Why each of the other meters does not take part. */
  SortedMap<String, String> excluded() {
    return excluded;
  }

  /** The text that each code stands for, of the attributes that are factors. */
  Map<String, List<String>> labels() {
    return labels;
  }

  /** The series whose values on the day of the forecast are used. */
  List<String> foreseen() {
    return foreseen;
  }
}
