package org.loadlab.pipelines.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import org.junit.jupiter.api.Test;

class StudyTextTest {
  private static final String YAML =
      """
      # 🏠 homes
      sources:
        a:
          load: {path: ${DATA}/*.csv, unit: W} # why
          attributes: homes.csv
          series:
            t:
              path:
                - one.csv # first
                - two.csv

      # what is asked
      decisions:
        algorithm: [naive, {class: knn, k: [3, 9]}]
        span: all # for now
      """;
  private static final StudyText STUDY = new StudyText("s.yaml", YAML);
  private static final JsonNode X = TextNode.valueOf("x");

  private static List<String> keys(String dotted) {
    return List.of(dotted.split("\\.", -1));
  }

  private static void assertChange(StudyText edited, String before, String after) {
    assertThat(YAML).contains(before);
    assertThat(edited.text()).isEqualTo(YAML.replace(before, after));
  }

  @Test
  void settingChangesOnlyTheValue() {
    assertChange(STUDY.set(keys("decisions.span"), X), "span: all", "span: x");
    assertChange(STUDY.set(keys("sources.a.load.unit"), X), "unit: W", "unit: x");
    assertChange(
        STUDY.set(keys("sources.a.load.columns.value"), X), "W}", "W, columns: {value: x}}");
    assertChange(
        STUDY.set(keys("sources.a.calendar"), X), "two.csv\n", "two.csv\n    calendar: x\n");
    assertChange(STUDY.set(keys("rank.by"), X), "now\n", "now\nrank:\n  by: x\n");
    assertChange(
        STUDY.set(keys("sources.a.attributes.sheet"), X),
        "homes.csv",
        "{path: homes.csv, sheet: x}");
    assertThat(new StudyText("s", "# new").set(keys("a.b"), X).text())
        .isEqualTo("# new\na:\n  b: x\n");
    assertThat(new StudyText("s", "a: # none\n").set(keys("a.b"), X).text())
        .isEqualTo("a: {b: x} # none\n");
  }

  @Test
  void listsGrowAndShrinkInTheirOwnStyle() {
    assertChange(STUDY.add(keys("decisions.span"), X), "span: all", "span: [all, x]");
    assertChange(STUDY.add(keys("decisions.algorithm"), X), "9]}]", "9]}, x]");
    assertChange(
        STUDY.add(keys("sources.a.series.t.path"), X), "two.csv\n", "two.csv\n          - x\n");
    assertChange(STUDY.removeItem(keys("decisions.algorithm"), 0), "naive, ", "");
    assertChange(STUDY.removeItem(keys("decisions.algorithm"), 1), ", {class: knn, k: [3, 9]}", "");
    assertChange(STUDY.removeItem(keys("sources.a.series.t.path"), 1), "          - two.csv\n", "");
  }

  @Test
  void removingTakesTheMappingsThatAreLeftEmpty() {
    assertChange(STUDY.remove(keys("sources.a.load.unit")), ", unit: W", "");
    assertThat(STUDY.remove(keys("sources.a.series.t.path")).text())
        .doesNotContain("series")
        .contains("# what is asked");
    assertThat(STUDY.remove(keys("rank.by"))).isEqualTo(STUDY);
  }

  @Test
  void anyTextReadsBackAsItWasGiven() {
    for (String text :
        List.of(
            "10:00", "a, b", "#1", "*.csv", "a *.csv", "null", "${HOME}", "a\nb: c", "\"'",
            "é\u2028", "- a")) {
      StudyText edited = STUDY.set(keys("sources.a.load.sheet"), TextNode.valueOf(text));
      Node read = StudyParser.parse("s", edited.text(), variable -> "filled");
      assertThat(read.get("sources").get("a").get("load").get("sheet").text()).isEqualTo(text);
    }
  }

  @Test
  void whatAnAnchorSharesIsLeftToTheYaml() {
    StudyText shared = new StudyText("s", "a: &one {k: 1}\nb: *one\nc:\n  <<: *one\n");
    for (String dotted : List.of("a.k", "b.k", "b", "c.k")) {
      assertThatThrownBy(() -> shared.set(keys(dotted), X)).hasMessageContaining("anchor");
    }
    assertThat(shared.set(keys("d"), X).outline().toString())
        .contains("\"d\":\"x\"", "\"b\":{\"k\":1}");
  }
}
