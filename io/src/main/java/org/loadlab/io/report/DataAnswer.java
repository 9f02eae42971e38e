package org.loadlab.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.transforms.series.Count;

/** The worst that was found in the data, and what was assumed of it. */
final class DataAnswer {
  private static final int MOST_NOTES = 3;

  private DataAnswer() {}

  static Answer of(StoredSource source) {
    // What was assumed can spoil every figure, so it comes before the counts of repairs.
    List<String> notes =
        source.notes().stream()
            .sorted(Comparator.comparing(DataAnswer::countsARepair))
            .map(Findings::sentence)
            .toList();
    List<String> sentences = new ArrayList<>(notes.subList(0, Math.min(MOST_NOTES, notes.size())));
    if (notes.size() > MOST_NOTES) {
      sentences.add(
          "The findings have " + Wording.count(notes.size() - MOST_NOTES, "more note") + ".");
    }
    if (notes.isEmpty()) {
      sentences.add("No reading had to be repaired, and nothing assumed.");
    }
    if (source.about().path("simulated").asBoolean()) {
      sentences.add(0, "The data is simulated.");
    }
    List<String> faults = faults(source);
    return new Answer(
        "What is wrong with the data?",
        !faults.isEmpty()
            ? faults.get(0)
            : notes.isEmpty()
                ? "Nothing was found"
                : "No gaps, but " + Wording.count(notes.size(), "note"),
        faults.size() > 1 ? "and " + faults.get(1) : "",
        List.of(),
        sentences);
  }

  private static boolean countsARepair(String note) {
    return Arrays.stream(Count.values()).anyMatch(count -> note.contains(count.phrase() + ": "));
  }

  private static List<String> faults(StoredSource source) {
    List<String> faults = new ArrayList<>();
    long meters = source.about().path("meters").asLong();
    long leftOut = meters - source.about().path("metersUsed").asLong();
    if (leftOut > 0) {
      faults.add(
          Wording.number((double) leftOut) + " of " + Wording.count(meters, "meter") + " left out");
    }
    DoubleSummaryStatistics lacking = new DoubleSummaryStatistics();
    source.forEach(
        "data-quality.csv",
        row -> {
          if (row.flag("used")) {
            lacking.accept(1 - row.number("coverage"));
          }
        });
    if (lacking.getAverage() > 0) {
      faults.add(
          (lacking.getAverage() < 0.001 ? "<0.1%" : Wording.percent(lacking.getAverage()))
              + (leftOut > 0 ? " of the others' readings missing" : " of the readings missing"));
    }
    return faults;
  }
}
