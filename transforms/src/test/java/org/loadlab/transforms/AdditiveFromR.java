package org.loadlab.transforms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;

/** Simulated inputs, and what R makes of them. {@code additive-from-r.R} writes the file. */
public final class AdditiveFromR {
  private AdditiveFromR() {}

  public static JsonNode get(String part) throws IOException {
    return new ObjectMapper()
        .readTree(AdditiveFromR.class.getResource("/additive-from-r.json"))
        .get(part);
  }
}
