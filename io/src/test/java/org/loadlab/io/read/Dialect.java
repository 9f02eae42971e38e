package org.loadlab.io.read;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Series;

/** One of the ways in which people save a table of readings, drawn at random. */
record Dialect(
    char delimiter,
    boolean decimalComma,
    String dates,
    String lineEnd,
    String encoding,
    String packing,
    boolean wide,
    boolean newestFirst,
    boolean endStamps,
    boolean quoted,
    String padding,
    boolean titled,
    ZoneId zone) {

  static Dialect draw(Random random) {
    char delimiter = pick(random, ',', ';', '\t', '|');
    return new Dialect(
        delimiter,
        delimiter != ',' && random.nextBoolean(),
        pick(
            random,
            "yyyy-MM-dd HH:mm:ss",
            "yyyy-MM-dd'T'HH:mmXXX",
            "dd/MM/yyyy HH:mm",
            "M/d/yyyy h:mm a",
            "dd.MM.yy HH:mm",
            "d MMM yyyy HH:mm",
            "yyyy/MM/dd HH:mm:ss.SSS",
            "yyyyMMddHHmm"),
        pick(random, "\n", "\r\n", "\r"),
        pick(random, "UTF-8", "BOM", "UTF-16", "UTF-16LE", "windows-1252"),
        pick(random, "plain", "plain", "gzip", "zip"),
        random.nextBoolean(),
        random.nextBoolean(),
        random.nextBoolean(),
        random.nextBoolean(),
        pick(random, "", "", " "),
        random.nextBoolean(),
        ZoneId.of(
            pick(
                random,
                "UTC",
                "Europe/London",
                "Europe/Berlin",
                "America/New_York",
                "Australia/Adelaide",
                "Asia/Kolkata")));
  }

  @SafeVarargs
  static <T> T pick(Random random, T... options) {
    return options[random.nextInt(options.length)];
  }

  /** Some steps of meters that share one axis. */
  byte[] write(List<Series> meters, int from, int to) throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(dates, Locale.US);
    Axis axis = meters.get(0).axis();
    IntFunction<String> stamp =
        i -> format.format(Instant.ofEpochSecond(axis.start(endStamps ? i + 1 : i)).atZone(zone));
    List<List<String>> rows = new ArrayList<>();
    for (int i = from; i < to; i++) {
      int step = i;
      if (wide) {
        rows.add(
            Stream.concat(
                    Stream.of(stamp.apply(i)),
                    meters.stream().map(meter -> number(meter.value(step))))
                .toList());
      } else {
        meters.forEach(
            meter -> rows.add(List.of(meter.id(), stamp.apply(step), number(meter.value(step)))));
      }
    }
    if (newestFirst) {
      Collections.reverse(rows);
    }
    rows.add(rows.size() / 2, List.of());
    rows.add(
        0,
        wide
            ? Stream.concat(Stream.of("TimeStamp"), meters.stream().map(Series::id)).toList()
            : List.of("Meter ID", "DATE TIME", "Energy (kWh)"));
    String text =
        (encoding.equals("BOM") ? "\uFEFF" : "")
            + (titled
                ? "Meter export"
                    + lineEnd
                    + "Created"
                    + delimiter
                    + "2024-05-06"
                    + lineEnd
                    + lineEnd
                : "")
            + rows.stream()
                .map(
                    row ->
                        row.stream()
                            .map(
                                cell ->
                                    quoted ? '"' + padding + cell + '"' : padding + cell + padding)
                            .collect(joining(String.valueOf(delimiter))))
                .collect(joining(lineEnd));
    return pack(text.getBytes(encoding.equals("BOM") ? "UTF-8" : encoding), packing);
  }

  private String number(double value) {
    return Double.isNaN(value)
        ? "Null"
        : BigDecimal.valueOf(value).toPlainString().replace('.', decimalComma ? ',' : '.');
  }

  static byte[] pack(byte[] text, String packing) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        packing.equals("gzip")
            ? new GZIPOutputStream(bytes)
            : packing.equals("zip") ? new ZipOutputStream(bytes) : bytes) {
      if (out instanceof ZipOutputStream zip) {
        zip.putNextEntry(new ZipEntry("inner/readings.csv"));
      }
      out.write(text);
    }
    return bytes.toByteArray();
  }
}
