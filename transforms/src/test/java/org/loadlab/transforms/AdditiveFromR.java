package org.loadlab.transforms;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;

/** Simulated inputs, and what R makes of them. {@code additive-from-r.R} writes the file. */
public final class AdditiveFromR {
  private AdditiveFromR() {}

  public static JsonNode get(String part) throws IOException {
    return new ObjectMapper()
        .readTree(AdditiveFromR.class.getResource("/additive-from-r.json"))
        .get(part);
  }

  /** A file of the shared data and references; the test is skipped where they are absent. */
  public static File shared(String name) {
    File file = new File("../../shared/" + name);
    assumeTrue(file.exists(), "no shared data");
    return file;
  }
}
