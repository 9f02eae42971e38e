package org.loadlab.pipelines.study;

import org.loadlab.io.read.Formats;
import org.loadlab.io.source.Source;

/** The keys of a study's {@code sources}. */
final class SourceShapes {
  static final Shape RANGE =
      Shape.mapping("A date as the end includes that day.")
          .with("from", Shape.value("A date or a time.", "2013-01-01"))
          .with("to", Shape.value("A date or a time.", "2013-12-31"));

  private static final Shape PATHS =
      Shape.value("A file, a folder or a glob, relative to the study file.").orList();
  private static final Shape DATE_ORDER =
      Shape.value(
          "The order of day, month and year, where the dates cannot tell.", "dmy", "mdy", "ymd");
  private static final Shape ZEROS = Shape.word("Whether a zero is a reading.", "value", "gap");
  private static final Shape FLAT_LINES =
      Shape.word("What becomes of a value that stays the same for a day.", "flag", "gap");
  private static final Shape TABLE_PATHS =
      Shape.value(
              "A file, a folder or a glob, relative to the study file; or a database's JDBC URL.")
          .orList();

  private static final Shape FILES =
      Shape.mapping("")
          .requiring("path", PATHS)
          .with("encoding", Shape.value("Of the text.", "UTF-8", "windows-1252"))
          .with("sheet", Shape.value("Of a workbook: its name, or its number from 1."));

  private static final Shape TABLES =
      FILES
          .with("path", TABLE_PATHS)
          .with("query", Shape.value("The SQL whose result is read, if the path is a database."));

  static final Shape COLUMNS =
      Shape.mapping("The columns' names, where detection cannot tell.")
          .with("meter", Shape.value(""))
          .with("time", Shape.value(""))
          .with("value", Shape.value(""))
          .with(
              "timeOfDay",
              Shape.value("Times, hours or numbered periods beside a column of dates."))
          .with("channel", Shape.value("What each row counts, such as import or export."));

  private static final Shape READINGS =
      TABLES
          .with(
              "splitBy",
              Shape.value("The column, of meters or times, by whose ranges workers share a query."))
          .with("parts", Shape.value("How many such ranges; by default 8."))
          .with(
              "format",
              Shape.value("Where detection cannot tell.", Formats.names().toArray(String[]::new)))
          .with("layout", Shape.value("A file that describes layouts of your own."))
          .with("columns", COLUMNS)
          .with("ignore", Shape.value("Columns, channels or meters that are not read.").orList())
          .with(
              "clock",
              Shape.value(
                  "The zone in which stamps without one are written.", "UTC", "Europe/London"))
          .with("unit", Shape.value("Of the values.", "kWh", "Wh", "kW", "W"))
          .with("stamp", Shape.word("Which end of its interval a stamp marks.", Source.Stamp.class))
          .with("dateOrder", DATE_ORDER)
          .with("decimal", Shape.word("The decimal mark.", Source.Decimal.class))
          .with(
              "meter",
              Shape.word("What names a meter that its file does not.", Source.Naming.class))
          .with("maxRejected", Shape.value("The share of rows that may be unreadable.", "1%"));

  static final Shape LOAD =
      READINGS
          .with("channel", Shape.word("Which registers make the load.", Source.Flow.class))
          .with("total", Shape.value("The column of the whole home, among those of appliances."))
          .with("add", Shape.value("The columns or channels that add up to the load.").orList())
          .with("subtract", Shape.value("The columns or channels that are taken off it.").orList())
          .with(
              "values",
              Shape.word(
                  "Whether values are of intervals, running totals, or a log of power.",
                  Source.Values.class))
          .with(
              "maxLost",
              Shape.value(
                  "The share of a meter's rows in a file that may conflict or lie off the grid.",
                  "10%"))
          .with("zeros", ZEROS)
          .with("flatLines", FLAT_LINES);

  static final Shape SIMULATION =
      Shape.mapping("Simulated households, which need no file.")
          .requiring("format", Shape.word("", "simulated"))
          .requiring("meters", Shape.value("How many."))
          .requiring("days", Shape.value("How many."))
          .with("seed", Shape.value("By default the study's."))
          .with("zeros", ZEROS)
          .with("flatLines", FLAT_LINES);

  static final Shape ISSUED =
      Shape.mapping("When forecasts with one version of each time were issued.")
          .with("at", Shape.value("The time of day, on the source's calendar.", "09:00"))
          .with("daysBefore", Shape.value("How many days before the day that a value is for.", "1"))
          .with("lead", Shape.value("Instead, how long before each value's stamp.", "24h"));
  static final Shape FORECASTS =
      READINGS
          .with(
              "columns",
              COLUMNS
                  .with("issued", Shape.value("When each row was issued."))
                  .with("lead", Shape.value("How far ahead each row looks.")))
          .with("issued", ISSUED);

  private static final Shape KNOWN = Shape.flag("Whether its future may be used.");
  private static final Shape DELAY =
      Shape.value("How long after its interval's end an observation arrives.", "1h", "1d");

  static final Shape SIMULATED_SERIES =
      Shape.mapping("")
          .with("known", KNOWN)
          .with("delay", DELAY)
          .with("forecasts", Shape.word("The simulator issues forecasts of it.", "simulated"));
  static final Shape SERIES =
      READINGS
          .withNoneRequired()
          .with("known", KNOWN)
          .with("delay", DELAY)
          .with("forecasts", Shape.either("Its forecasts, as they were issued.", PATHS, FORECASTS));
  static final Shape PRICE =
      FILES
          .requiring(
              "columns", COLUMNS.requiring("value", Shape.value("The column of this price.")))
          .with("ignore", READINGS.at("ignore"))
          .with("clock", READINGS.at("clock"))
          .with("stamp", READINGS.at("stamp"))
          .with("dateOrder", DATE_ORDER)
          .with("decimal", READINGS.at("decimal"))
          .with("maxRejected", READINGS.at("maxRejected"))
          .with("known", Shape.flag("Whether it is always known ahead, as a tariff is."))
          .with("issued", ISSUED)
          .with("delay", DELAY);

  static final Shape DAYS =
      Shape.mapping("A run of days, with both its ends.")
          .requiring("from", Shape.value("", "2013-12-27"))
          .requiring("to", Shape.value("", "2013-12-31"));
  private static final Shape DATES =
      Shape.either(
          "",
          Shape.value("A date, or a month and day of every year.", "2013-08-05", "12-24"),
          DAYS);
  static final Shape HOLIDAYS =
      FILES
          .withNoneRequired()
          .with("dateOrder", DATE_ORDER)
          .with("country", Shape.value("The ISO code of a country or region.", "GB-ENG", "AU-NSW"))
          .with("add", Shape.either("More holidays.", DATES.orList()))
          .with("remove", Shape.either("Days that are not holidays.", DATES.orList()));
  static final Shape EVENTS = FILES.with("dateOrder", DATE_ORDER);

  static final Shape COORDINATES =
      Shape.mapping("Where the load is, for the predictors sunHeight and clearSky.")
          .requiring("latitude", Shape.value("Degrees north; south is negative."))
          .requiring("longitude", Shape.value("Degrees east; west is negative."));

  static final Shape STATIONS =
      Shape.mapping("Gives each meter, and each node of a network, its own weather station.")
          .with("attribute", Shape.value("The column of the attributes that names it."))
          .with("nearest", Shape.named("Where the stations are.", COORDINATES));

  static final Shape ATTRIBUTES = TABLES.with("columns", COLUMNS);

  static final Shape SOURCE =
      Shape.mapping("")
          .requiring("load", Shape.either("The meters' readings.", PATHS, LOAD, SIMULATION))
          .with(
              "calendar",
              Shape.value(
                  "The zone that the households live in; by default the load's clock.",
                  "Europe/London"))
          .with(
              "holidays",
              Shape.either(
                  "A country or region, or a file of dates; with dates to add and remove.",
                  Shape.value("", "GB-ENG", "AU-NSW").orList(),
                  HOLIDAYS))
          .with("coordinates", COORDINATES)
          .with(
              "events", Shape.either("A table with the columns name, from and to.", PATHS, EVENTS))
          .with(
              "minCoverage",
              Shape.value("Meters with readings at fewer of the steps are left out.", "90%"))
          .with(
              "range",
              Shape.either("The time that is used.", Shape.word("", "all", "auto", "each"), RANGE))
          .with(
              "cleanMeters", Shape.value("The share of meters that range: auto must keep.", "50%"))
          .with("attributes", Shape.either("A table with a row for each meter.", PATHS, ATTRIBUTES))
          .with(
              "series",
              Shape.named(
                  "Predictor series, such as temperature.",
                  Shape.either("", PATHS, SERIES, SIMULATED_SERIES)))
          .with("stations", STATIONS)
          .with(
              "minHomes",
              Shape.value(
                  "In how many homes an appliance must be scored for its gain to be reported."));

  private SourceShapes() {}
}
