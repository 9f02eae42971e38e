package org.loadlab.runners.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** What one command did. */
record Outcome(int status, String out, String err) {
  static Outcome of(Object... args) {
    return onTerminal(0, args);
  }

  static Outcome onTerminal(int columns, Object... args) {
    StringWriter out = new StringWriter();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            new Console(new PrintWriter(out), new PrintStream(err, true, UTF_8), columns),
            false,
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString(UTF_8));
  }

  Outcome succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Exit 2, with one line and no results. */
  String refusal() {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err.lines()).hasSize(1);
    return err;
  }

  static List<Map<String, String>> table(Path file) throws IOException {
    try (InputStream stored = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
      return CsvReader.builder().ofNamedCsvRecord(in).stream()
          .map(NamedCsvRecord::getFieldsAsMap)
          .toList();
    }
  }

  /** The content of every file below a folder but the kept fits, by name. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(file -> !file.getParent().endsWith(".fits"))
              .toList()) {
        contents.put(
            folder.relativize(file).toString(),
            Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }
}
