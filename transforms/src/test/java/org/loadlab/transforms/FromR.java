package org.loadlab.transforms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Simulated inputs, and what R makes of them. {@code from-r.R} writes the file. */
public final class FromR {
  private FromR() {}

  public static JsonNode get(String part) {
    try (InputStream in = FromR.class.getResourceAsStream("/from-r.json")) {
      return new ObjectMapper().readTree(in).get(part);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double[] vector(JsonNode node) {
    return new ObjectMapper().convertValue(node, double[].class);
  }

  public static double[][] matrix(JsonNode node) {
    return new ObjectMapper().convertValue(node, double[][].class);
  }
}
