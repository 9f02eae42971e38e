package org.loadlab.io.format;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Names;

/**
 * A format that is a table with a header. The named ones are told by their columns, and differ from
 * the generic ones only in the settings that they bring.
 *
 * @param name the format's name; for a generic one, its shape
 * @param signature whether a table is of this format; null for a generic one
 * @param settings what the format implies, where the user says nothing
 * @param suggestions what else suits a source in this format
 */
record TableFormat(
    String name,
    @Nullable Predicate<Table> signature,
    Function<Table, Map<String, String>> settings,
    Map<String, String> suggestions)
    implements Format {
  private static final Map<String, String> SYDNEY =
      Map.of("calendar", "Australia/Sydney", "holidays", "AU-NSW");

  static final List<Format> BUILT_IN =
      List.of(
          named(
              "london",
              table -> table.has("LCLid"),
              Map.of("clock", "UTC", "unit", "kWh"),
              Map.of("calendar", "Europe/London", "holidays", "GB-ENG")),
          named(
              "sgsc",
              table -> table.has("reading_datetime", "general_supply_kwh"),
              Map.of("clock", "+10:00"),
              SYDNEY),
          named(
              "ausgrid",
              table -> table.has("Customer", "Consumption Category", "date"),
              Map.of("clock", "Australia/Sydney", "unit", "kWh"),
              SYDNEY),
          named(
              "esb",
              table -> table.has("MPRN", "Read Value", "Read Type"),
              Map.of("clock", "Europe/Dublin"),
              Map.of("holidays", "IE")),
          named(
              "green-button-csv",
              table -> table.has("TYPE", "DATE", "START TIME", "END TIME"),
              Map.of(),
              Map.of()),
          new TableFormat(
              "pecan-street",
              table -> table.has("dataid") && table.column("grid|use") >= 0,
              table -> Map.of("unit", "kW", "clock", "America/Chicago"),
              Map.of("holidays", "US")),
          named(
              "weather-underground",
              table -> table.has("DateUTC"),
              Map.of("clock", "UTC"),
              Map.of()),
          named(
              "asos",
              table -> table.has("station", "valid") && table.column("tmp[fc]") >= 0,
              Map.of("clock", "UTC"),
              Map.of()),
          new TableFormat(
              "open-meteo",
              table -> openMeteoOffset(table).isPresent(),
              table -> Map.of("clock", openMeteoOffset(table).orElse("UTC")),
              Map.of()),
          generic(ValueColumns.Shape.LONG),
          generic(ValueColumns.Shape.WIDE),
          generic(ValueColumns.Shape.DAY_PER_ROW),
          generic(ValueColumns.Shape.APPLIANCES));

  private static Format named(
      String name,
      Predicate<Table> signature,
      Map<String, String> settings,
      Map<String, String> suggestions) {
    return new TableFormat(name, signature, table -> settings, suggestions);
  }

  private static Format generic(ValueColumns.Shape shape) {
    return new TableFormat(Names.of(shape), null, table -> Map.of(), Map.of());
  }

  /** Open-Meteo writes every stamp at the one offset that stands above the table. */
  private static Optional<String> openMeteoOffset(Table table) {
    for (int row = 0; row + 1 < table.preamble().size(); row++) {
      int column =
          table.preamble().get(row).cells().stream()
              .map(Words::key)
              .toList()
              .indexOf("utcoffsetseconds");
      String seconds = column < 0 ? "" : table.preamble().get(row + 1).cell(column);
      if (seconds.matches("-?[0-5]?\\d{1,4}")) {
        return Optional.of(ZoneOffset.ofTotalSeconds(Integer.parseInt(seconds)).getId());
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<Layout> recognise(Request request) {
    return request
        .table()
        .filter(table -> signature == null || request.names(name) || signature.test(table))
        .map(
            table ->
                TableLayout.of(
                    signature == null ? null : name,
                    table,
                    request.withDefaults(settings.apply(table)),
                    suggestions));
  }
}
