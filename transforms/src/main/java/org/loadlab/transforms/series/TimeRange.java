package org.loadlab.transforms.series;

import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * A stretch of time as a study gives it. Each end is a date, a local time, a time with an offset,
 * or empty for no bound. A date as {@code to} includes that day; a time as {@code to} is excluded.
 */
public record TimeRange(String from, String to) implements Serializable {
  /** No bounds. */
  public static final TimeRange ALL = new TimeRange("", "");

  private static final long FAR = 200_000_000_000L;

  /** Checks that the ends can be read and are in order. */
  public TimeRange {
    if (second(from, ZoneOffset.UTC, false) >= second(to, ZoneOffset.UTC, true)) {
      throw new InputException(
          "the range from " + from + " to " + to + " is empty", "Put the earlier time under from");
    }
  }

  /** The first second inside, with local times read in a zone. */
  public long start(ZoneId zone) {
    return second(from, zone, false);
  }

  /** The first second after the range. */
  public long end(ZoneId zone) {
    return second(to, zone, true);
  }

  private static long second(String text, ZoneId zone, boolean end) {
    if (text.isEmpty()) {
      return end ? FAR : -FAR;
    }
    try {
      if (!text.contains(":")) {
        return LocalDate.parse(text).plusDays(end ? 1 : 0).atStartOfDay(zone).toEpochSecond();
      }
      TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parse(text.replace(' ', 'T'));
      return time.isSupported(ChronoField.OFFSET_SECONDS)
          ? OffsetDateTime.from(time).toEpochSecond()
          : LocalDateTime.from(time).atZone(zone).toEpochSecond();
    } catch (DateTimeException e) {
      throw new InputException(
          Names.quote(text) + " is not a date or a time",
          "Write one such as 2013-06-30 or 2013-06-30T18:00");
    }
  }

  @Override
  public String toString() {
    return from + ".." + to;
  }
}
