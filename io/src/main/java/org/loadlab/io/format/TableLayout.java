package org.loadlab.io.format;

import java.io.Reader;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.source.DateOrder;
import org.loadlab.io.source.Unit;
import org.loadlab.io.text.Delimited;
import org.loadlab.io.text.Numbers;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Channel;
import org.loadlab.transforms.preprocess.Clock;

/**
 * How a table is read.
 *
 * @param description the same in words
 * @param frame its delimiter, header and width
 * @param time where its stamps are
 * @param labels where a row says whose it is
 * @param values where its values are
 * @param appliances the columns of a home's appliances; the same as the values when those are what
 *     is read
 * @param numbers how they are written
 * @param clock what its stamps mean
 * @param unit the unit that the user set, which overrides the file's; or null
 * @param usualUnit the unit where neither says one
 */
record TableLayout(
    Description description,
    Frame frame,
    TimeColumns time,
    Labels labels,
    List<ValueColumns.Value> values,
    List<ValueColumns.Value> appliances,
    Numbers numbers,
    Clock clock,
    @Nullable Unit unit,
    Unit usualUnit)
    implements Layout {

  /** A row must have from {@code leastCells} cells, and none filled past the names. */
  record Frame(
      char delimiter, long headerLine, List<String> names, int leastCells, boolean splittable)
      implements Serializable {}

  /**
   * The columns of the meter, the register and the unit, each -1 if absent; and the meter if its
   * column is.
   */
  record Labels(int meter, int register, int unit, String onlyMeter) implements Serializable {}

  /** The format's name is null for a generic table, which is named after its shape. */
  static Layout of(
      @Nullable String format, Table table, Request request, Map<String, String> suggestions) {
    if (table.time().needsOrder() && request.source().text("dateOrder").isEmpty()) {
      table.requireOneDateOrder();
    }
    int register = request.wantsLoad() ? registerColumn(table) : -1;
    int unitColumn = request.wantsLoad() ? table.column("units?|uom|unitofmeasure") : -1;
    int namedValue = Table.named(table.names(), request.source(), "columns.value").orElse(-1);
    IntPredicate taken = column -> column == register || column == unitColumn;
    Set<Integer> slots =
        ValueColumns.slots(table).stream()
            .flatMap(found -> found.values().stream())
            .map(ValueColumns.Value::index)
            .collect(Collectors.toSet());
    int meter =
        request.names("wide")
            ? -1
            : MeterColumn.find(
                table, request, taken.or(slots::contains).or(column -> column == namedValue));
    ValueColumns.Found found = ValueColumns.find(table, request, meter, taken);
    if (format == null
        && request.source().text("format").isPresent()
        && !request.names(Names.of(found.shape()))) {
      throw new InputException(
          "its columns make it "
              + Names.of(found.shape())
              + ", not "
              + request.source().text("format").orElse(""),
          "Leave format out");
    }
    requireRowsToldApart(table, meter, register);
    Labels labels =
        new Labels(
            meter,
            register,
            unitColumn,
            table.preambleValue("accountnumber").orElse(request.meterOfFile()));
    Clock clock =
        found.shape() == ValueColumns.Shape.DAY_PER_ROW
            ? dayClock(found, request)
            : table.time().clock(request);
    Unit given = request.source().get("unit", Unit.class).orElse(null);
    if (given != null && given.isTemperature() && request.wantsLoad()) {
      throw new InputException(
          "the unit of load cannot be " + given, "Set unit to kWh, Wh, MWh, kW, W or MW");
    }
    // REFIT and UK-DALE give watts without saying so.
    Unit usual =
        !request.wantsLoad()
            ? Unit.CELSIUS
            : Words.key(table.names().get(found.values().get(0).index())).matches("aggregate|mains")
                ? Unit.W
                : Unit.KWH;
    Description description =
        TableDescription.of(
                format == null ? Names.of(found.shape()) : format,
                table,
                labels,
                found,
                request,
                given,
                usual)
            .with(table.time().withOffset() ? clock.as(Clock.Kind.INSTANT) : clock)
            .suggesting(
                found.shape() == ValueColumns.Shape.APPLIANCES && usual == Unit.W
                    ? Map.of("zeros", "gap")
                    : suggestions);
    if (clock.kind() == Clock.Kind.UNNAMED && !table.time().withOffset() && !request.wantsLoad()) {
      description =
          description.suggesting(
              Map.of(
                  "clock",
                  Words.key(table.names().get(table.time().date())).contains("local")
                      ? "local"
                      : "unknown"));
    }
    int lastRead =
        IntStream.concat(
                found.values().stream().mapToInt(ValueColumns.Value::index),
                IntStream.of(meter, register, table.time().date()))
            .max()
            .orElseThrow();
    Frame frame =
        new Frame(
            table.delimiter(),
            table.headerLine(),
            table.names(),
            Math.max(lastRead + 1, table.leastCells()),
            request.sample().isSplittable());
    Numbers numbers =
        request.numbers(
            table.rows().stream()
                .flatMap(row -> found.values().stream().map(value -> row.cell(value.index()))));
    return new TableLayout(
        description,
        frame,
        table.time(),
        labels,
        found.values(),
        ApplianceColumns.of(table, labels, found),
        numbers,
        clock,
        given,
        usual);
  }

  /**
   * Rows that differ in something unknown would be taken for conflicting duplicates, and most of
   * them lost.
   */
  private static void requireRowsToldApart(Table table, int meter, int register) {
    int rows = table.rows().size();
    if (rows >= 24
        && 3 * MeterColumn.distinctStamps(table, meter, register) < rows
        && table.rows().stream().map(Delimited.Line::cells).distinct().count() > rows / 2) {
      throw new InputException(
          "most rows repeat the stamp of another, and no column tells them apart",
          "Name the meter's column with columns.meter, or give each row its time of day");
    }
    if (register < 0) {
      return;
    }
    Map<List<String>, Set<String>> registers =
        table.rows().stream()
            .filter(row -> Words.role(row.cell(register)) != Words.Role.IGNORED)
            .collect(
                Collectors.groupingBy(
                    row ->
                        List.of(
                            row.cell(table.time().date()),
                            row.cell(table.time().timeOfDay()),
                            row.cell(meter),
                            Words.channel(row.cell(register))),
                    LinkedHashMap::new,
                    Collectors.mapping(
                        row -> Words.key(row.cell(register)),
                        Collectors.toCollection(TreeSet::new))));
    List<Set<String>> clashes =
        registers.values().stream().filter(names -> names.size() > 1).toList();
    if (4 * clashes.size() > registers.size()) {
      throw new InputException(
          "the registers "
              + Names.list(clashes.get(0))
              + " share their stamps, and it is not known how they add up",
          "In the column "
              + Names.quote(table.names().get(register))
              + ", call them import, controlled or export; or keep just one");
    }
  }

  private static int registerColumn(Table table) {
    return table
        .others()
        .filter(
            column ->
                Words.key(table.names().get(column))
                    .matches(
                        "channel|register|(read|reading|usage)?type|direction|flow|consumptioncategory|(nmi)?suffix"))
        .filter(column -> !table.isNumeric(column))
        .findFirst()
        .orElse(-1);
  }

  /** Slots are read by their starts, so that a day's first and last are never in doubt. */
  private static Clock dayClock(ValueColumns.Found found, Request request) {
    List<ValueColumns.Value> slots = found.values();
    int step = slots.get(1).offset() - slots.get(0).offset();
    if (step <= 0
        || IntStream.range(1, slots.size())
            .anyMatch(i -> slots.get(i).offset() - slots.get(i - 1).offset() != step)) {
      throw new InputException(
          "the times that name its columns are not evenly spaced",
          "Give each interval of the day one column, in order");
    }
    return request.clock(found.atEnd()).every(step);
  }

  @Override
  public Description describe() {
    return description;
  }

  @Override
  public List<String> applianceNames() {
    return appliances.stream().map(this::nameOf).toList();
  }

  @Override
  public Layout ofAppliances() {
    return new TableLayout(
        description, frame, time, labels, appliances, appliances, numbers, clock, unit, usualUnit);
  }

  /** The name under which a value column's readings of a meter are assembled. */
  String ownerOf(ValueColumns.Value value, String meter) {
    return appliances.contains(value) ? Channel.applianceOf(meter, nameOf(value)) : meter;
  }

  private String nameOf(ValueColumns.Value value) {
    return Normalizer.normalize(frame.names().get(value.index()).strip(), Normalizer.Form.NFC);
  }

  @Override
  public boolean isSplittable() {
    return frame.splittable();
  }

  @Override
  public Optional<Dates> dates() {
    DateOrder usual =
        switch (description.format()) {
          case "ausgrid", "esb" -> DateOrder.DAY_FIRST;
          case "green-button-csv" -> DateOrder.MONTH_FIRST;
          default -> null;
        };
    return time.needsOrder()
        ? Optional.of(new Dates(frame.delimiter(), frame.headerLine(), time.date(), usual))
        : Optional.empty();
  }

  @Override
  public void read(Reader text, Part part, Sink sink) {
    TableReader reader = new TableReader(this, part, sink);
    Delimited.read(
        text,
        frame.delimiter(),
        row -> {
          if (!part.first() || row.line() > frame.headerLine()) {
            reader.read(row);
          }
          return true;
        });
    reader.finish();
  }
}
