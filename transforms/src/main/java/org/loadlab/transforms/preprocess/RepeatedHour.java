package org.loadlab.transforms.preprocess;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.InputException;

/**
 * Notices local time in a file whose zone nobody named: an hour that some clock repeated comes
 * twice.
 */
final class RepeatedHour {
  private static final int HOUR = 3600;
  private static final List<String> LIKELY_ZONES =
      List.of(
          "Europe/London",
          "Europe/Berlin",
          "Europe/Helsinki",
          "America/New_York",
          "Australia/Sydney",
          "Pacific/Auckland");

  private RepeatedHour() {}

  static void refuseIfFound(FileRows rows) {
    long[] sorted = rows.stamps().clone();
    Arrays.sort(sorted);
    for (int from = 0; from + 1 < sorted.length; from++) {
      int to = from;
      while (to + 1 < sorted.length && sorted[to] == sorted[to + 1]) {
        to += 2;
      }
      if (to > from) {
        boolean lone = to - from == 2;
        long spacing =
            Math.min(
                from > 0 ? sorted[from] - sorted[from - 1] : Long.MAX_VALUE,
                to < sorted.length ? sorted[to] - sorted[to - 1] : Long.MAX_VALUE);
        long covered =
            sorted[to - 1] - sorted[from] + (lone ? spacing : sorted[from + 2] - sorted[from]);
        if (covered == HOUR && (!lone || differs(rows, sorted[from]))) {
          refuseIfAClockChanged(rows, sorted[from]);
        }
        from = to - 1;
      }
    }
  }

  private static boolean differs(FileRows rows, long stamp) {
    return IntStream.range(0, rows.size())
            .filter(i -> rows.stamps()[i] == stamp)
            .mapToDouble(i -> rows.values()[i])
            .distinct()
            .count()
        > 1;
  }

  static void refuseIfAClockChanged(FileRows rows, long stamp) {
    LocalDateTime time = LocalDateTime.ofEpochSecond(stamp, 0, ZoneOffset.UTC);
    Optional<String> zone =
        Stream.concat(LIKELY_ZONES.stream(), ZoneId.getAvailableZoneIds().stream().sorted())
            .filter(id -> repeats(id, time) || repeats(id, time.minusSeconds(1)))
            .findFirst();
    if (zone.isPresent()) {
      throw new InputException(
              rows.place(),
              "the hour from "
                  + time
                  + " comes twice, as when a clock goes back, but the stamps name no zone",
              "Set clock (--clock on the command line) to their zone, such as "
                  + zone.get()
                  + ", or to UTC if the rows are just duplicates")
          .settledBy(Doubt.of("clock", zone.get().toString(), "UTC"));
    }
  }

  private static boolean repeats(String zone, LocalDateTime time) {
    return ZoneId.of(zone).getRules().getValidOffsets(time).size() == 2;
  }
}
