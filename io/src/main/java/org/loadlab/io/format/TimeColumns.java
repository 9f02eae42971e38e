package org.loadlab.io.format;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.loadlab.io.source.Source;
import org.loadlab.io.text.Delimited;
import org.loadlab.io.text.Row;
import org.loadlab.io.text.Stamps;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Clock;
import org.loadlab.transforms.series.Step;

/**
 * Where a table's stamps are.
 *
 * @param date the column of dates, with or without times
 * @param timeOfDay a column of times beside it, or -1
 * @param numeric whether stamps are bare numbers
 * @param atEnd whether their name says that they are ends
 * @param utc whether their name says that they are UTC
 * @param withOffset whether they carry their own offset
 * @param needsOrder whether they are written like 01/02/2013
 */
record TimeColumns(
    int date,
    int timeOfDay,
    boolean numeric,
    boolean atEnd,
    boolean utc,
    boolean withOffset,
    boolean needsOrder)
    implements Serializable {
  static TimeColumns find(List<String> names, List<Delimited.Line> rows, Source source) {
    Stamps stamps = new Stamps(null);
    IntPredicate written = column -> most(rows, column, stamps::read);
    IntPredicate bare = column -> most(rows, column, cell -> stamps.readNumeric(Row.of(cell), 0));
    int date =
        Table.named(names, source, "columns.time")
            .orElseGet(
                () ->
                    best(names, written)
                        .or(
                            () ->
                                best(
                                    names,
                                    column -> Words.isTime(names.get(column)) && bare.test(column)))
                        .or(
                            () ->
                                best(
                                    names,
                                    column ->
                                        rows.stream()
                                            .anyMatch(row -> stamps.read(row.cell(column)))))
                        .orElseThrow(
                            () ->
                                new InputException(
                                    "no column holds dates",
                                    "Name it with columns.time; the columns are: "
                                        + Names.list(names))));
    boolean numeric = !written.test(date) && bare.test(date);
    Predicate<Predicate<Stamps>> any =
        test ->
            rows.stream()
                .anyMatch(
                    row ->
                        (numeric
                                ? stamps.readNumeric(Row.of(row.cell(date)), 0)
                                : stamps.read(row.cell(date)))
                            && test.test(stamps));
    boolean timed = any.test(stamp -> stamp.hasTime() && stamp.second() % Step.DAY != 0);
    int timeOfDay =
        timed
            ? -1
            : best(
                    names,
                    column ->
                        column != date
                            && Words.isTime(names.get(column))
                            && most(rows, column, cell -> stamps.readTime(Row.of(cell), 0)))
                .orElse(-1);
    return new TimeColumns(
        date,
        timeOfDay,
        numeric,
        Words.isEnd(names.get(timeOfDay < 0 ? date : timeOfDay)),
        Words.key(names.get(date)).matches(".*(utc|gmt).*"),
        any.test(Stamps::hasOffset),
        any.test(Stamps::needsOrder));
  }

  private static boolean most(List<Delimited.Line> rows, int column, Predicate<String> test) {
    return 2 * rows.stream().filter(row -> test.test(row.cell(column))).count() > rows.size();
  }

  /** Of several, UTC before local time, a start before an end, and then the first. */
  private static Optional<Integer> best(List<String> names, IntPredicate candidate) {
    return IntStream.range(0, names.size())
        .filter(candidate)
        .boxed()
        .min(
            Comparator.comparingInt(
                column -> {
                  String key = Words.key(names.get(column));
                  boolean aside =
                      key.matches(".*(created|updated|modified|exported|loaded|received).*");
                  return (aside ? 8 : 0)
                      + (Words.isTime(names.get(column)) ? 0 : 4)
                      + (Words.isEnd(names.get(column)) ? 2 : 0)
                      + (key.contains("utc") ? 0 : 1);
                }));
  }

  /** The clock that the settings and these columns give. */
  Clock clock(Request request) {
    Clock clock = request.clock(atEnd);
    return utc && !withOffset && clock.kind() == Clock.Kind.UNNAMED
        ? clock.as(Clock.Kind.WALL)
        : clock;
  }

  boolean read(Row row, Stamps stamps) {
    return (numeric ? stamps.readNumeric(row, date) : stamps.read(row, date))
        && (timeOfDay < 0 || stamps.readTime(row, timeOfDay));
  }

  String text(Row row) {
    return row.text(date) + (timeOfDay < 0 ? "" : " " + row.text(timeOfDay));
  }
}
