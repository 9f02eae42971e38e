package org.loadlab.pipelines.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudySchemaTest {
  private static final ObjectMapper YAML = new ObjectMapper(new YAMLFactory());
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(StudySchema.json());

  @Test
  void theKeptSchemaIsTheOneThatTheCodeGives() throws IOException {
    assertThat(new ObjectMapper().readTree(new File("../configs/study.schema.json")))
        .as("Make it again: ./loadlab schema > configs/study.schema.json")
        .isEqualTo(StudySchema.json());
    assertThat(new Shape((ObjectNode) StudySchema.json()).keys()).isEqualTo(StudySchema.TOP_KEYS);
  }

  @Test
  void everyExampleStudyMeetsIt() throws IOException {
    File[] studies = new File("../configs").listFiles((folder, name) -> name.endsWith(".yaml"));
    assertThat(studies).hasSizeGreaterThan(10);
    for (File study : studies) {
      assertThat(
              SCHEMA.validate(
                  StudyParser.parse(study.getPath(), Map.of("LOADLAB_DATA", "data"), warning -> {})
                      .toJson()))
          .as(study.getName())
          .isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "decisons: {}",
        "decisions: {extension: [direct, backwards]}",
        "decisions: {algorithm: {class: svr, k: 3}}",
        "stacking: {weeks: {form: 3}}",
        "prices: {spot: 1}"
      })
  void aMistakeDoesNot(String line) throws IOException {
    assertThat(SCHEMA.validate(YAML.readTree("sources: {a: {load: a.csv}}\n" + line))).isNotEmpty();
  }
}
