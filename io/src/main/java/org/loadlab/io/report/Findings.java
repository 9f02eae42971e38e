package org.loadlab.io.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.transforms.analyse.Transfer;

/** The sentences that open a report. */
final class Findings {
  private Findings() {}

  static List<Finding> of(SourceReport source) {
    return Stream.of(
            HouseholdFindings.ofTheStack(source),
            Advice.on(source),
            InformationFindings.of(source),
            LevelFindings.of(source),
            ChoiceFindings.of(source),
            Lessons.of(source),
            PurchaseFindings.of(source),
            SliceFindings.of(source),
            HouseholdFindings.ofAppliances(source),
            List.of(data(source.stored())))
        .flatMap(List::stream)
        .toList();
  }

  private static Finding data(StoredSource source) {
    JsonNode about = source.about();
    List<String> notes = gathered(source.notes()).stream().map(Findings::sentence).toList();
    return Finding.fact(
        "The data",
        (about.path("simulated").asBoolean() ? "The data is simulated. " : "")
            + Wording.number(about.path("metersUsed").asDouble())
            + " of "
            + Wording.count(about.path("meters").asLong(), "meter")
            + " used. "
            + (notes.isEmpty()
                ? "Nothing had to be repaired or assumed."
                : String.join(" ", notes)));
  }

  /** Notes about one file or series, which start with its name, become one. */
  private static Collection<String> gathered(List<String> notes) {
    Map<String, String> bySubject = new LinkedHashMap<>();
    for (String note : notes) {
      String subject = note.matches("(?s)\\S+: .*") ? note.substring(0, note.indexOf(' ')) : note;
      bySubject.merge(
          subject, note, (before, more) -> before + ";" + more.substring(subject.length()));
    }
    return bySubject.values();
  }

  /** A note that starts with a name keeps that name's case. */
  static String sentence(String note) {
    boolean plain = note.matches("(?s)[a-z]+ .*");
    return (plain ? note.substring(0, 1).toUpperCase(Locale.ROOT) + note.substring(1) : note)
        + (note.matches("(?s).*[.?]") ? "" : ".");
  }

  /** Whether a winner travels, and what one technique for all sources gives up. */
  static List<Finding> across(List<SourceReport> sources, List<Transfer> transfers) {
    if (transfers.isEmpty()) {
      return sources.size() < 2
          ? List.of()
          : List.of(
              Finding.fact(
                  "Across sources",
                  "They have fewer than two techniques, or no metric, in common, so they cannot be compared."));
    }
    Wording say = Wording.of(sources.get(0));
    String metric = transfers.get(0).metric();
    Map<Boolean, List<Transfer>> firsts =
        transfers.stream()
            .filter(own -> own.metric().equals(metric) && own.place() == 1)
            .collect(Collectors.partitioningBy(own -> own.chosenOn().isEmpty()));
    List<Finding> findings = new ArrayList<>();
    firsts.getOrDefault(false, List.of()).stream()
        .max(Comparator.comparingDouble(Transfer::impact))
        .ifPresent(
            worst ->
                findings.add(
                    Finding.fact(
                        "Does a winner travel?",
                        worst.impact() == 0
                            ? "Yes: one technique is the best by " + metric + " on every source."
                            : "The best technique on "
                                + worst.chosenOn()
                                + " ranks "
                                + worst.localRank()
                                + " on "
                                + worst.source()
                                + ", "
                                + say.gap(metric, worst.impact())
                                + " behind the best there. No winner travels worse.")));
    firsts.getOrDefault(true, List.of()).stream()
        .max(Comparator.comparingDouble(Transfer::impact))
        .ifPresent(
            worst ->
                findings.add(
                    Finding.fact(
                        "One size fits all",
                        "By the sum of its ranks it is "
                            + say.technique(worst.technique())
                            + (worst.impact() == 0
                                ? ", which gives up nothing anywhere."
                                : ", which gives up at most "
                                    + say.gap(metric, worst.impact())
                                    + " (on "
                                    + worst.source()
                                    + ")."))));
    return findings;
  }
}
