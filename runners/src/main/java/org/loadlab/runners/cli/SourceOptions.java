package org.loadlab.runners.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.loadlab.io.read.Formats;
import org.loadlab.io.source.Source;
import picocli.CommandLine;

/**
 * The files and the reading flags of {@code inspect} and {@code init}. Each flag is a setting of a
 * study's load.
 */
final class SourceOptions {
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final Map<String, List<String>> lists = new LinkedHashMap<>();

  @CommandLine.Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Files, folders or globs; or a JDBC URL, with --query.")
  private String[] paths = {};

  Source source() {
    Source source = Source.of(paths);
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      source = source.with(setting.getKey(), setting.getValue());
    }
    for (Map.Entry<String, List<String>> list : lists.entrySet()) {
      source = source.withNames(list.getKey(), list.getValue());
    }
    Formats.named(source);
    return source;
  }

  @CommandLine.Option(
      names = "--clock",
      paramLabel = "ZONE",
      description = "The zone of stamps that name none, such as Europe/London.")
  void clock(String value) {
    settings.put("clock", value);
  }

  @CommandLine.Option(
      names = "--format",
      paramLabel = "NAME",
      description = "The format, if it is not told rightly from the content.")
  void format(String value) {
    settings.put("format", value);
  }

  @CommandLine.Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "kWh, Wh, MWh, kW, W or MW.")
  void unit(String value) {
    settings.put("unit", value);
  }

  @CommandLine.Option(
      names = "--stamp",
      paramLabel = "start|end",
      description = "Which end of its interval a stamp marks.")
  void stamp(String value) {
    settings.put("stamp", value);
  }

  @CommandLine.Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "day-first, month-first or year-first.")
  void dateOrder(String value) {
    settings.put("dateOrder", value);
  }

  @CommandLine.Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark.")
  void decimal(String value) {
    settings.put("decimal", value);
  }

  @CommandLine.Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding, such as windows-1251.")
  void encoding(String value) {
    settings.put("encoding", value);
  }

  @CommandLine.Option(
      names = "--channel",
      paramLabel = "CHANNEL",
      description = "net (the default), import or export.")
  void channel(String value) {
    settings.put("channel", value);
  }

  @CommandLine.Option(
      names = "--meter",
      paramLabel = "file|folder",
      description = "What names a meter that its file does not.")
  void meter(String value) {
    settings.put("meter", value);
  }

  @CommandLine.Option(
      names = "--meter-column",
      paramLabel = "NAME",
      description = "The column of meters.")
  void meterColumn(String value) {
    settings.put("columns.meter", value);
  }

  @CommandLine.Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "The column of stamps.")
  void timeColumn(String value) {
    settings.put("columns.time", value);
  }

  @CommandLine.Option(
      names = "--value-column",
      paramLabel = "NAME",
      description = "The column of readings.")
  void valueColumn(String value) {
    settings.put("columns.value", value);
  }

  @CommandLine.Option(
      names = "--total",
      paramLabel = "NAME",
      description = "In a table of appliances, the whole home's column.")
  void total(String value) {
    settings.put("total", value);
  }

  @CommandLine.Option(
      names = "--max-rejected",
      paramLabel = "SHARE",
      description = "The share of a file's rows that may be unreadable (default: 1%%).")
  void maxRejected(String value) {
    settings.put("maxRejected", value);
  }

  @CommandLine.Option(
      names = "--max-lost",
      paramLabel = "SHARE",
      description =
          "The share of a meter's rows in a file that may conflict or lie off the grid (default: 10%%).")
  void maxLost(String value) {
    settings.put("maxLost", value);
  }

  @CommandLine.Option(
      names = "--time-of-day-column",
      paramLabel = "NAME",
      description = "The column of times, hours or numbered periods beside the dates.")
  void timeOfDayColumn(String value) {
    settings.put("columns.timeOfDay", value);
  }

  @CommandLine.Option(
      names = "--channel-column",
      paramLabel = "NAME",
      description = "The column that says what each row counts.")
  void channelColumn(String value) {
    settings.put("columns.channel", value);
  }

  @CommandLine.Option(
      names = "--add",
      paramLabel = "NAME",
      description = "A column or channel that adds to the load. May be repeated.")
  void add(List<String> values) {
    lists.put("add", values);
  }

  @CommandLine.Option(
      names = "--subtract",
      paramLabel = "NAME",
      description = "A column or channel that is taken off the load. May be repeated.")
  void subtract(List<String> values) {
    lists.put("subtract", values);
  }

  @CommandLine.Option(
      names = "--ignore",
      paramLabel = "NAME",
      description = "A column, channel or meter that is not read. May be repeated.")
  void ignore(List<String> values) {
    lists.put("ignore", values);
  }

  @CommandLine.Option(
      names = "--values",
      paramLabel = "KIND",
      description = "intervals, totals (running totals) or log (power, logged on change).")
  void values(String value) {
    settings.put("values", value);
  }

  @CommandLine.Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A workbook's sheet: its name, or its number from 1.")
  void sheet(String value) {
    settings.put("sheet", value);
  }

  @CommandLine.Option(
      names = "--layout",
      paramLabel = "FILE",
      description = "A file that describes layouts of your own.")
  void layout(String value) {
    settings.put("layout", value);
  }

  @CommandLine.Option(
      names = "--query",
      paramLabel = "SQL",
      description = "What to read from a database.")
  void query(String value) {
    settings.put("query", value);
  }

  @CommandLine.Option(
      names = "--split-by",
      paramLabel = "NAME",
      description = "The column by whose ranges workers share the query.")
  void splitBy(String value) {
    settings.put("splitBy", value);
  }
}
