package org.loadlab.transforms;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Results computed with R: those kept here of simulated inputs, and those of real data where they
 * are at hand.
 */
public final class Truth {
  private static final Path SHARED = Path.of("../../shared");

  private Truth() {}

  /** A part of what {@code analysis-from-r.R} writes. */
  public static JsonNode simulated(String part) throws IOException {
    try (InputStream in = Truth.class.getResourceAsStream("/analysis-from-r.json")) {
      return new ObjectMapper().readTree(in).get(part);
    }
  }

  public static JsonNode reference(String name) throws IOException {
    return new ObjectMapper().readTree(String.join("\n", lines("reference/" + name)));
  }

  /** Skips the test if the file is not there. */
  public static File file(String name) {
    assumeTrue(Files.exists(SHARED.resolve(name)), "no real data");
    return SHARED.resolve(name).toFile();
  }

  public static List<String> lines(String name) throws IOException {
    return Files.readAllLines(file(name).toPath());
  }

  /** The rows of a table without quotes. */
  public static List<Map<String, String>> table(String name) throws IOException {
    List<String[]> rows = lines(name).stream().map(line -> line.split(",", -1)).toList();
    return rows.stream()
        .skip(1)
        .map(
            row ->
                IntStream.range(0, row.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> rows.get(0)[i], i -> row[i])))
        .toList();
  }
}
