package org.loadlab.transforms.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.technique.Technique;

class HierarchyTest {
  /** Each row is a meter, its substation, its feeder, and the level that it measures. */
  private static Hierarchy of(String target, String... rows) {
    Map<String, Attributes> known = new HashMap<>();
    for (String row : rows) {
      String[] cells = (row + ",,,").split(",", -1);
      known.put(
          cells[0],
          new Attributes(
              cells[0], Map.of("Substation", cells[1], "feeder", cells[2], "role", cells[3])));
    }
    return Hierarchy.of(
        Technique.defaults().with("target", target).levels().orElseThrow(),
        List.copyOf(known.keySet()),
        known);
  }

  /** Each node as its meters, with their signs. */
  private static Map<String, String> sums(Hierarchy network) {
    Map<String, String> sums = new HashMap<>();
    new TreeMap<>(network.shares())
        .forEach(
            (meter, shares) ->
                shares.forEach(
                    (node, share) ->
                        sums.merge(
                            network.node(node).level().name() + " " + network.node(node).name(),
                            (share > 0 ? "+" : "-") + meter,
                            String::concat)));
    return sums;
  }

  @Test
  void theInnermostLevelIsTheBottomHoweverTheyAreListed() {
    Hierarchy network = of("{levels: [feeder, substation]}", "a,S,F", "b,S,F", "c,S,G", "d,T,H");
    assertThat(sums(network))
        .isEqualTo(
            Map.of(
                "total total",
                "+a+b+c+d",
                "substation S",
                "+a+b+c",
                "substation T",
                "+d",
                "feeder F",
                "+a+b",
                "feeder G",
                "+c",
                "feeder H",
                "+d"));
    assertThat(network.sums()).isEqualTo(3);
    assertThat(network.node(1).bottoms()).isEqualTo(2);
  }

  @Test
  void levelsThatCrossHaveTheirCombinationsAtTheBottom() {
    Hierarchy network =
        of("{levels: [substation, feeder]}", "a,S,F", "b,S,G", "c,T,F", "d,T,G", "e,T,G");
    assertThat(sums(network))
        .hasSize(9)
        .containsEntry("substation/feeder T/G", "+d+e")
        .containsEntry("feeder F", "+a+c");
  }

  @Test
  void aMeasuredParentIsItsOwnMeterAndHasARemainder() {
    assertThat(
            sums(
                of(
                    "{levels: [substation, feeder], measured: role}",
                    "a,S,F",
                    "b,S,G",
                    "c,T,H",
                    "s,S,,substation",
                    "f,,F,feeder",
                    "x,,,total")))
        .isEqualTo(
            Map.of(
                "total total",
                "+x",
                "substation S",
                "+s",
                "substation T",
                "+c",
                "feeder F",
                "+f",
                "feeder G",
                "+b",
                "feeder H",
                "+c",
                "feeder remainder of substation S",
                "-b-f+s",
                "feeder remainder",
                "-c-s+x"));
  }

  @Test
  void aFeederUnderTwoSubstationsIsNamedUnlessItIsMeant() {
    String[] rows = {"a,S,F", "b,S,F", "c,S,G", "d,T,G", "e,T,H", "f,T,H"};
    assertThatThrownBy(() -> of("{levels: [substation, feeder, meter]}", rows))
        .hasMessageStartingWith(
            "feeder 'G': it lies under more than one substation: 'S' by meter 'c', and 'T' by meter 'd'");
    assertThat(sums(of("{levels: [substation, feeder, meter], crossed: [feeder]}", rows)))
        .containsEntry("feeder G", "+c+d");
  }

  @Test
  void whatMakesNoNetworkIsRefusedByName() {
    assertThatThrownBy(() -> of("{levels: [feeder]}", "a,S,F", "b,S"))
        .hasMessageStartingWith("meter 'b': it has no 'feeder'");
    assertThatThrownBy(() -> of("{levels: [feeder], measured: role}", "a,S,F", "s,S,,substation"))
        .hasMessageStartingWith("meter 's': it measures 'substation'");
    assertThatThrownBy(
            () -> of("{levels: [feeder], measured: role}", "a,S,F,feeder", "b,S,F,feeder"))
        .hasMessageContaining("both 'a' and 'b'");
    assertThatThrownBy(() -> of("{steps: [2h, 3h]}"))
        .hasMessageContaining("a step of 3h is not made of several of 2h");
  }
}
