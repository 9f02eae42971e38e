package org.loadlab.io.text;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The words that a stamp may hold, in lower case. */
final class StampWords {
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final List<String> WEEKDAYS =
      List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");
  private static final Set<String> FILLERS = Set.of("t", "at", "st", "nd", "rd", "th", "of");
  private static final Map<String, Integer> ZONE_HOURS =
      zoneHours(
          "z 0 utc 0 gmt 0 bst 1 cet 1 cest 2 eet 2 eest 3 aest 10 aedt 11 edt -4 est -5 cdt -5 mdt -6 mst -7 pdt -7 pst -8");

  private StampWords() {}

  private static Map<String, Integer> zoneHours(String pairs) {
    List<String> words = List.of(pairs.split(" ", -1));
    return IntStream.range(0, words.size() / 2)
        .boxed()
        .collect(
            Collectors.toMap(i -> words.get(2 * i), i -> Integer.parseInt(words.get(2 * i + 1))));
  }

  /** A zone's hours ahead of UTC; null if the word names none. */
  static @Nullable Integer zone(String word) {
    return ZONE_HOURS.get(word);
  }

  /** From 1; 0 if the word names none. */
  static int month(String word) {
    return startedBy(word, MONTHS) + 1;
  }

  /** Whether it adds nothing to a date, as a weekday does. */
  static boolean isFiller(String word) {
    return FILLERS.contains(word) || startedBy(word, WEEKDAYS) >= 0;
  }

  private static int startedBy(String word, List<String> names) {
    for (int i = 0; i < names.size() && word.length() >= 3; i++) {
      if (names.get(i).startsWith(word)) {
        return i;
      }
    }
    return -1;
  }
}
